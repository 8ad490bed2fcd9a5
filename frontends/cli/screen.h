/* The glass, drawn with characters. */
#ifndef FRONTENDS_CLI_SCREEN_H
#define FRONTENDS_CLI_SCREEN_H

#include "models/module.h"

/* Takes the unrotated picture. */
void print_screen(const module *display, const sim_picture *picture, bool rotated);

#endif
