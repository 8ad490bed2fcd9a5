/* The pieces of JSON output that the commands share. */
#ifndef FRONTENDS_CLI_JSON_OUTPUT_H
#define FRONTENDS_CLI_JSON_OUTPUT_H

#include <cJSON.h>

#include "sim/wiring.h"

/* An object that holds "format". */
cJSON *json_new_document(void);

/* As exact nanoseconds, which a double could not hold. */
void json_add_time(cJSON *object, const char *key, sim_time time);

/* Adds "capture" and returns it. `wiring` may be NULL. */
cJSON *json_add_capture(cJSON *document, const capture_info *info, sim_time resolution,
                        const char *resolution_source, const sim_wiring *wiring);

/* Prints a document and frees it. With `continued`, its opening brace is already out. */
void json_print(cJSON *document, bool continued);

#endif
