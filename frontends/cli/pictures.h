/* The pictures that a replay can save: --png, --svg, --pbm and their options. */
#ifndef FRONTENDS_CLI_PICTURES_H
#define FRONTENDS_CLI_PICTURES_H

#include "frontends/cli/report.h"

typedef struct pictures pictures;

pictures *pictures_new(void);
void pictures_free(pictures *self);

/* The options, which are stored in `self`. */
const GOptionEntry *pictures_entries(pictures *self);

/* Checks them once they are parsed. `stdout_taken` says that it is needed for something else. */
bool pictures_check(pictures *self, const char *capture_path, bool stdout_taken, GError **error);

/* Whether a picture goes to standard output, in place of the report. */
bool pictures_use_stdout(const pictures *self);

/* Call before the first edge. At SIM_NEVER, the end of the capture, the glass has settled. */
void pictures_begin(pictures *self, const module *display, sim_time at);

/* In place of sim_engine_feed. */
void pictures_feed(pictures *self, sim_engine *engine, const sim_edge *edges, size_t count);

bool pictures_save(const pictures *self, const report *result, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(pictures, pictures_free)

#endif
