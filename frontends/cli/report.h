/* The report of a replay, for people and for programs. */
#ifndef FRONTENDS_CLI_REPORT_H
#define FRONTENDS_CLI_REPORT_H

#include <cJSON.h>

#include "frontends/session/replay.h"

typedef struct {
    const replay *run;
    const options *given;
    const sim_engine *engine;
    const sim_picture *picture; /* not rotated */
    const sim_outcome *outcome;
    sim_time time;
} report;

void print_report(const report *result);

/* The capture must have been read to its end. */
cJSON *report_to_json(const report *result);

#endif
