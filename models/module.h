/* A display module as data: its controller, its glass and how it looks. */
#ifndef MODELS_MODULE_H
#define MODELS_MODULE_H

#include <glib.h>

#include "sim/controller.h"

typedef struct {
    char *name;
    uint8_t address, bit; /* where the picture has it: x and y */
} module_segment;

/* Not changed once it is loaded, so threads can share it. */
typedef struct {
    char *name;        /* "gdm1602s" */
    char *part_number; /* "GDM1602S-NSW-BBW" */
    char *description; /* "16x2 characters, white on blue" */

    const sim_controller *controller;
    int32_t vdd_mv;
    int64_t fosc_hz;
    uint8_t settings[SIM_MAX_SETTINGS];
    sim_glass glass;

    module_segment *segments;
    size_t segment_count;
} module;

/* A built-in module by name or part number, or else a JSON file. */
module *module_load(const char *name, GError **error);
void module_free(module *self);

/* The names of the built-in modules, NULL-terminated, for g_strfreev. */
char **module_names(void);

/* The built-in module that stands for a controller when the user names none. */
module *module_default_for(const sim_controller *controller);

/* A run with the module's defaults: first bus, all pins seen, exact times, powered long ago. */
sim_config module_config(const module *self);

/* The rows of text in an unrotated picture, as UTF-8: its cells, or the digits of segment glass
 * as they read. NULL-terminated, for g_strfreev; empty if the glass has no text. */
char **module_read_text(const module *self, const sim_picture *picture);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(module, module_free)

#endif
