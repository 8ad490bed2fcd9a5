/* Writes a bus's edges as a Value Change Dump, to the nanosecond, one wire for each pin. */
#ifndef FRONTENDS_SESSION_VCD_WRITER_H
#define FRONTENDS_SESSION_VCD_WRITER_H

#include <glib.h>

#include "sim/controller.h"

typedef struct vcd_writer vcd_writer;

/* `is_exact` tells readers that the times are not those of samples. A power-on that the config
 * gives as a time becomes a rise of the supply pin. */
vcd_writer *vcd_writer_open(const char *path, const sim_config *config, uint32_t pins,
                            bool is_exact, GError **error);

/* Fits sim_host_record. A VCD has no negative times, so a run that starts at one moves to 0. */
void vcd_writer_add(void *writer, const sim_edge *edge);

/* Puts the file in place. Without this, freeing leaves the path untouched. */
bool vcd_writer_finish(vcd_writer *self, sim_time end, GError **error);

void vcd_writer_free(vcd_writer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(vcd_writer, vcd_writer_free)

#endif
