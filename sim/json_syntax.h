/* From the bytes of a file to a cJSON tree. Private to sim/json.c. */
#ifndef SIM_JSON_SYNTAX_H
#define SIM_JSON_SYNTAX_H

#include "sim/json.h"

/* Errors start with `name` and give the line and column. */
cJSON *sim_json_tree(const char *name, const char *bytes, size_t length, GError **error);

#endif
