/* Scenarios: JSON files of steps that a host takes on the pins, and of what must come of them.
 * docs/scenarios.md describes the format. */
#ifndef FRONTENDS_SCENARIO_SCENARIO_H
#define FRONTENDS_SCENARIO_SCENARIO_H

#include "frontends/session/options.h"
#include "models/embedded.h"
#include "sim/host.h"
#include "sim/json.h"

/* The files in scenarios/demos, most of them named after a module. The last entry has no name. */
extern const embedded_file embedded_demos[];

/* Checked in full when it is loaded. One thread at a time may run it. */
typedef struct {
    char *name;          /* the path, as plain text */
    char *path, *folder; /* NULL if it came from text */
    sim_json_document *document;
    options *given;
    module *display;

    /* An engine with this config, fed the edges of a run, goes through the same states. */
    sim_config config;
    sim_edge first;

    GPtrArray *inputs;   /* the paths of its captures and goldens */
    uint32_t pins;       /* those that a recording should show */
    bool is_exact;       /* it replays no sampled capture */
    size_t expectations; /* steps that check something */
    uint64_t work;       /* roughly, the bytes that a run puts on the bus */
} scenario;

/* `overrides` may be NULL. Its options replace the file's. */
scenario *scenario_load(const char *path, const options *overrides, GError **error);

/* The same from text, which can name no other file. `name` starts every message. */
scenario *scenario_parse(const char *name, const void *text, size_t length,
                         const options *overrides, GError **error);

void scenario_free(scenario *self);

typedef struct {
    /* Sees the first levels and then every edge, the chip's answers included. Several edges can
     * share a time. May be NULL. */
    void (*record)(void *context, const sim_edge *edge);
    void *record_context;
    /* Sees how exactly the edge that `record` is about to see is known. May be NULL. */
    void (*source)(void *record_context, sim_time resolution, uint32_t observed);

    bool unchecked; /* play to the end, whatever the expectations say */
    bool draws_no_diffs;
    /* If not NULL, golden pictures that differ are rewritten, and this keeps for each path the
     * place that used it first. It frees both. */
    GHashTable *goldens;
    const char *diff_folder; /* for difference images; NULL for the scenario's own */
    uint64_t most_work;      /* a lower limit than the usual one, or 0 */
} scenario_settings;

typedef enum { SCENARIO_PASSED, SCENARIO_FAILED, SCENARIO_BROKEN } scenario_verdict;

typedef struct {
    scenario_verdict verdict;
    char *message;  /* lines that say what failed, or the one line of an error; else NULL */
    sim_time end;   /* where the run stopped */
    size_t updated; /* golden pictures written */
    char *warning;  /* about a capture that was cut short, or NULL */
} scenario_result;

scenario_result scenario_run(scenario *self, const scenario_settings *settings);
void scenario_result_clear(scenario_result *result);

/* Takes one step, given as JSON such as {"command": ["0x38", 12]}, on a live host. A step that is
 * refused sends nothing. */
bool scenario_perform(sim_host *host, const module *display, const options *given, const char *step,
                      GError **error);

/* A run that is worth keeping: where it began, and where it stands at `now`. */
typedef struct {
    const module *display;
    const options *given;
    const char *capture;      /* the path of a capture that was replayed first, or NULL */
    const char *const *steps; /* each as JSON, NULL-terminated; may be NULL */
    const sim_engine *engine;
    sim_time now;
    const char *at; /* where the replay stopped, as it was typed; NULL for its end */
} scenario_draft;

/* Writes a scenario that takes the same steps and expects the same screen and violations. */
bool scenario_save(const scenario_draft *draft, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(scenario, scenario_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(scenario_result, scenario_result_clear)

#endif
