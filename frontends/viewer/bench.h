/* A module with a host that the user works step by step. Every step is one of a scenario, so the
 * whole can be saved as one. */
#ifndef FRONTENDS_VIEWER_BENCH_H
#define FRONTENDS_VIEWER_BENCH_H

#include "frontends/viewer/document.h"
#include "models/embedded.h"
#include "sim/host.h"

/* On either side of a pin toggled by the user: longer than any limit or instruction. */
#define BENCH_TOGGLE_PAUSE (2 * SIM_MS)

typedef enum {
    BENCH_TEXT,
    BENCH_COMMAND,
    BENCH_DATA,
    BENCH_WAIT,
    BENCH_JSON,
    BENCH_MODES
} bench_mode;

typedef struct {
    document *run;
    sim_host host;
    GPtrArray *steps; /* as JSON */
    sim_time idle;    /* waited since the last step */
} bench;

/* With the module that the options name, or else the usual one. */
bench *bench_new(const options *given, waker wake, GError **error);
void bench_free(bench *self);

const char *bench_mode_name(bench_mode mode);
bool bench_has_mode(const bench *self, bench_mode mode);

/* An example of what to type. */
const char *bench_mode_hint(const bench *self, bench_mode mode);

/* What is refused sends nothing. */
bool bench_enter(bench *self, bench_mode mode, const char *typed, GError **error);
bool bench_toggle_pin(bench *self, unsigned pin, GError **error);
bool bench_read(bench *self, sim_access access, GError **error);

/* Takes the steps of the demo MODULE-init, or of MODULE-init-4bit on a bus of nibbles. */
bool bench_set_up(bench *self, GError **error);

void bench_idle(bench *self, sim_time duration);

bool bench_save(bench *self, const char *path, GError **error);

/* The module's own demo, or one for its controller. NULL if there is neither. */
const embedded_file *bench_demo_for(const module *display);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(bench, bench_free)

#endif
