/* The checks of an "expect" step. Each takes the value of its key. */
#ifndef FRONTENDS_SCENARIO_EXPECT_H
#define FRONTENDS_SCENARIO_EXPECT_H

#include "frontends/scenario/player.h"
#include "frontends/scenario/values.h"

typedef struct {
    player *player;
    bool judges;          /* false if the JSON is only to be read */
    sim_picture *picture; /* these two are made when first asked for */
    sim_outcome *outcome;
    uint32_t named_verdicts; /* as a mask: those whose findings were checked */
} expectation;

/* Not rotated. */
const sim_picture *expect_picture(expectation *self);

void expect_on(expectation *self, sim_json value);
void expect_text(expectation *self, sim_json value);
void expect_codes(expectation *self, sim_json value);
void expect_dots(expectation *self, sim_json value);
void expect_segments(expectation *self, sim_json value);
void expect_ram(expectation *self, sim_json value);
void expect_registers(expectation *self, sim_json value);
void expect_pins(expectation *self, sim_json value);
void expect_violations(expectation *self, sim_json value);
void expect_warnings(expectation *self, sim_json value);
void expect_findings(expectation *self, sim_json value);

/* Ends a step: the findings that it checked are no longer new. */
void expect_account(expectation *self);

/* Fails for violations that no step named, and adds to any failure what was found on the way. */
void expect_at_end(player *owner, sim_json steps);

/* The dots as the report has them, for g_free. */
dot_art *expect_art_of(const sim_picture *picture, bool rotated);

/* Appends two lists of strings, one above the other. */
void expect_show_names(GString *out, const GPtrArray *expected, const GPtrArray *actual);

#endif
