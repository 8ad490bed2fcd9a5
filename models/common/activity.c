#include "models/common/activity.h"

/* A host that sets up its port makes a few changes, and a stray pulse or two. */
enum { FEWEST_DATA_CHANGES = 6, FEWEST_STROBES = 3 };

enum { FEWEST_ALIKE = 8 };

static const sim_diagnosis only_reads = {
    "stuck_pin", SIM_WARNING, SIM_CAUSE, "Nothing was written: all {0} transfers were reads.",
    "Check the {subject} wire. If it is right, the firmware may be waiting for a status that never "
    "comes."};

/* Only a note: a capture that starts in the middle of a long text or picture looks the same. */
static const sim_diagnosis only_data = {
    "stuck_pin", SIM_NOTE, SIM_STANDS_ALONE,
    "All {0} writes were data. No command came, so it is not known where they went.",
    "Check the {subject} wire, or capture from an earlier moment."};

void activity_judge_mix(const access_tallies *tallies, sim_probe *probe, const char *read_pin,
                        const char *command_pin)
{
    const activity_tally data = tallies->of[SIM_DATA];
    const activity_tally status = tallies->of[SIM_STATUS_READ];
    const activity_tally fetches = tallies->of[SIM_DATA_READ];
    if (tallies->of[SIM_COMMAND].count)
        return;
    if (data.count >= FEWEST_ALIKE)
        sim_diagnose_about(probe, &only_data, command_pin, data.first, (int64_t)data.count);
    else if (data.count == 0 && status.count + fetches.count >= FEWEST_ALIKE)
        sim_diagnose_about(probe, &only_reads, read_pin,
                           status.count ? status.first : fetches.first,
                           (int64_t)(status.count + fetches.count));
}

void activity_conclude(const bus_activity *activity, sim_probe *probe, const activity_words *words,
                       const char *strobe, bool strobe_level)
{
    if (activity->reached || activity->hints >= FEWEST_STROBES)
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
