/* Names that come from users and their files. Returned strings are the caller's to g_free. */
#ifndef SIM_NAMES_H
#define SIM_NAMES_H

#include <stdbool.h>

bool sim_same_name(const char *a, const char *b);

/* The index of `name` in the NULL-terminated `names`, in any letter case, or -1. */
int sim_find_name(const char *name, const char *const *names);

/* The remedy for a name that is not among `names`: "did you mean X?" if one is close, else
 * "choose from X, Y, Z". */
char *sim_suggest(const char *name, const char *const *names);

/* Valid UTF-8 without control or direction characters: safe in a terminal, JSON and XML. */
char *sim_plain_text(const char *text);

#endif
