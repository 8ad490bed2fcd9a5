/* Findings counted by rule and verdict, in bounded memory. */
#ifndef SIM_FINDINGS_H
#define SIM_FINDINGS_H

#include "sim/records.h"

/* No controller comes near this many pairs of rule and verdict. */
enum { SIM_MAX_TALLIES = 64, SIM_KEPT_OCCURRENCES = 4 };

typedef struct {
    const char *rule;
    sim_verdict verdict;
    uint64_t count;
    const char *follows; /* the rule that probably caused this one, or NULL; set by ranking */
    sim_finding first[SIM_KEPT_OCCURRENCES];
} sim_tally;

typedef struct {
    size_t count;
    sim_tally tallies[SIM_MAX_TALLIES];
} sim_findings;

const char *sim_verdict_name(sim_verdict verdict);
const char *sim_finding_rule(const sim_finding *finding);

void sim_findings_add(sim_findings *findings, const sim_finding *finding);

/* Counts further occurrences in a tally that has already kept its first ones. */
void sim_findings_add_count(sim_findings *findings, const char *rule, sim_verdict verdict,
                            uint64_t count);

/* NULL if the rule never had that verdict. */
const sim_tally *sim_findings_find(const sim_findings *findings, const char *rule,
                                   sim_verdict verdict);

/* Gives all findings of a tally another verdict, merging them with any that already have it. */
void sim_findings_regrade(sim_findings *findings, size_t index, sim_verdict verdict);

/* Orders the tallies for reading: root causes first, their symptoms after them. */
void sim_findings_rank(sim_findings *findings);

#endif
