/* Records put into words. Returned strings are the caller's to g_free. */
#ifndef FRONTENDS_SESSION_WORDS_H
#define FRONTENDS_SESSION_WORDS_H

#include "sim/engine.h"

/* "Function set: 4-bit bus, 2 lines, 5x8 dots" */
char *words_transaction(const sim_transaction *transaction);

/* What happened at one occurrence of a finding that was made `count` times. */
char *words_finding(const sim_config *config, const sim_finding *finding, uint64_t count);

bool words_needs_faster_capture(const sim_config *config, const sim_finding *finding);

/* What to do about it. */
char *words_remedy(const sim_config *config, const sim_finding *finding);

/* What happened in a tally, with all that the outcome adds to it, and then the remedy. */
char *words_tally(const sim_config *config, const sim_outcome *outcome, const sim_tally *tally);

/* The same without the remedy. */
char *words_tally_facts(const sim_config *config, const sim_outcome *outcome,
                        const sim_tally *tally);

/* A pin as schematics write it: "/WR". */
char *words_pin(const sim_pin *pin);

#endif
