/* Errors about the user's input. Each is one line: the file, the place, the fault, the remedy. */
#ifndef SIM_ERROR_H
#define SIM_ERROR_H

#include <glib.h>
#include <stdbool.h>

#define SIM_ERROR (g_quark_from_static_string("lcdsim-error"))

/* Sets `error` to the message as plain text. Always false, for `return sim_fail(...)`. */
#define sim_fail(error, ...) (sim_set_error(error, __VA_ARGS__), false)

void sim_set_error(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

#endif
