/* Modules and pictures for tests. */
#ifndef TESTS_SUPPORT_MODULES_H
#define TESTS_SUPPORT_MODULES_H

#include "models/module.h"

/* The members of a file beside "format", with ' for each double quote. */
module *parse_module(const char *members, GError **error);

/* A built-in module, or such members. Fails the test if it does not load. */
module *load_module(const char *name_or_members);

/* Every dot off, driven as the glass was made to be. For g_free. */
sim_picture *new_blank_picture(const module *display);

#endif
