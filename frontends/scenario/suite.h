/* Many scenarios as one run of tests. */
#ifndef FRONTENDS_SCENARIO_SUITE_H
#define FRONTENDS_SCENARIO_SUITE_H

#include <stdio.h>

#include "frontends/scenario/scenario.h"

typedef struct {
    char *path;
    scenario_result result;
    bool reads_an_output; /* and so was not run; that file must be left alone */
} suite_entry;

typedef struct {
    const options *overrides; /* may be NULL */
    scenario_settings each;
    const char *vcd;   /* where to record, for a suite of one; or NULL */
    const char *junit; /* where the caller is going to write its report; or NULL */
    unsigned jobs;
} suite_settings;

/* An array of suite_entry for the files, and the scenarios anywhere under the folders, in the
 * order given and by name within a folder. A path that holds none is an error. */
GArray *suite_find(const char *const *paths, GError **error);

/* Keeps every `count`-th entry, starting with the `index`-th. Both count from 1. */
void suite_keep_shard(GArray *suite, unsigned index, unsigned count);

/* Calls `done` on the caller's thread for each entry in order, as soon as it has its result. */
void suite_run(GArray *suite, const suite_settings *settings,
               void (*done)(void *context, size_t index, const suite_entry *entry), void *context);

size_t suite_count(const GArray *suite, scenario_verdict verdict);

/* Reports for CI systems */

void suite_write_tap_plan(FILE *out, const GArray *suite);
void suite_write_tap_entry(FILE *out, size_t index, const suite_entry *entry);
void suite_write_junit(FILE *out, const GArray *suite);

#endif
