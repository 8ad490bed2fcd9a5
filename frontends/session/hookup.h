/* Chooses the module, the bus and the wiring for a capture: from the options, else from the
 * channels' names, else from their waveforms. */
#ifndef FRONTENDS_SESSION_HOOKUP_H
#define FRONTENDS_SESSION_HOOKUP_H

#include "frontends/session/options.h"
#include "sim/trial.h"

/* One way in which the capture could be connected. */
typedef struct {
    module *display; /* belongs to the list */
    sim_config config;
    sim_unknowns unknowns;
    sim_wiring given; /* by --map and --tie */
    sim_wiring wiring;
    int32_t name_fit;
    bool from_waveforms;
    char *better_map; /* belongs to the list: an order of data lines that makes more sense */
} hookup;

typedef struct hookup_list hookup_list;

/* Every hookup that the options allow. */
hookup_list *hookups_new(const options *given, const capture_info *info, GError **error);
void hookups_free(hookup_list *list);

/* The channels to read: all that any hookup has a use for, then the others as room allows. */
sim_lanes hookups_lanes(const hookup_list *list);

/* The lanes that can matter, as a mask: all of them, unless the names make up a whole bus. */
uint32_t hookups_heeded_lanes(const hookup_list *list, const sim_lanes *lanes);

/* The one that fits, with its unknown settings and phase found. It belongs to the list. */
hookup *hookups_choose(hookup_list *list, const sim_opening *opening, sim_time resolution,
                       GError **error);

/* Takes a hookup's module out of the list's keeping. */
module *hookups_steal_module(hookup_list *list, const hookup *chosen);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(hookup_list, hookups_free)

#endif
