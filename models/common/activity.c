#include "models/common/activity.h"

/* A host that sets up its port makes a few changes, and a stray pulse or two. */
enum { FEWEST_DATA_CHANGES = 6, FEWEST_STROBES = 3 };

void activity_conclude(const bus_activity *activity, sim_probe *probe, const activity_words *words,
                       const char *strobe, bool strobe_level)
{
    if (activity->reached)
        return;
    const bool in_reset = activity->in_reset.count > activity->deselected.count;
    const sim_diagnosis *diagnosis = in_reset ? &words->in_reset : &words->deselected;
    activity_tally evidence = in_reset ? activity->in_reset : activity->deselected;
    if (evidence.count < FEWEST_STROBES) {
        if (activity->data_changes.count < FEWEST_DATA_CHANGES * (1 + evidence.count))
            return;
        diagnosis = &words->no_strobe;
        evidence = activity->data_changes;
    }
    sim_diagnose_about(probe, diagnosis, strobe, evidence.first, (int64_t)evidence.count,
                       strobe_level);
}
