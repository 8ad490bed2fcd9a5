/* A display module as data: its controller, its glass and how it looks. */
#ifndef MODELS_MODULE_H
#define MODELS_MODULE_H

#include <glib.h>

#include "models/module_look.h"
#include "sim/controller.h"

typedef struct {
    char *name;
    uint8_t address, bit; /* where the picture has it: x and y */
    module_outline outline;
} module_segment;

enum { MODULE_DIGIT_BARS = 7, MODULE_DIGIT_PARTS = 8 };

/* Indices into the module's segments: the bars A to G, then the point. -1 for what it lacks. */
typedef struct {
    int16_t parts[MODULE_DIGIT_PARTS];
    bool point_first; /* the point is on its left */
} module_digit;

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
    module_digit *digits; /* in reading order */
    size_t digit_count;

    char **notes;        /* such as what was assumed; NULL-terminated */
    sim_time rise, fall; /* of the liquid crystal, between 10 % and 90 % */
    module_look look;
} module;

/* A built-in module by name or part number, or else a JSON file. */
module *module_load(const char *name, GError **error);
/* The same from the bytes of a file. */
module *module_parse(const char *path, const void *bytes, size_t length, GError **error);
void module_free(module *self);

bool module_is_built_in(const char *name);

/* The names of the built-in modules, NULL-terminated, for g_strfreev. */
char **module_names(void);

/* The built-in module that stands for a controller when the user names none. */
module *module_default_for(const sim_controller *controller);

/* A run with the module's defaults: first bus, all pins seen, exact times, powered long ago. */
sim_config module_config(const module *self);

/* The rows of text in an unrotated picture, as UTF-8: its cells, or the digits of segment glass
 * as they read. NULL-terminated, for g_strfreev; empty if the glass has no text. */
char **module_read_text(const module *self, const sim_picture *picture);

/* The bars of a digit that read as `character`, with A as bit 0; or SIM_UNKNOWN. */
int32_t module_digit_bars(uint32_t character);

static inline bool module_segment_is_lit(const module_segment *segment, const sim_picture *picture)
{
    return picture->dots[segment->bit * picture->width + segment->address] == SIM_DOT_ON;
}

/* The segment at a dot of the picture, or NULL. */
const module_segment *module_segment_at(const module *self, uint32_t x, uint32_t y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(module, module_free)

#endif
