/* The parts of the module file reader. Private to models/module*.c.
 *
 * A file is laid over the module that it is like: what it leaves out stays as it is. Faults go to
 * the file's document. */
#ifndef MODELS_MODULE_FILE_H
#define MODELS_MODULE_FILE_H

#include "models/module.h"
#include "sim/json.h"

#define MODULE_MAX_MM 1000.0

void module_check_keys(sim_json root);

/* Everything but "like" and "controller", which choose what `self` starts as. */
void module_read_file(module *self, sim_json root);

void module_read_segments(module *self, sim_json segments);
void module_clear_segments(module *self);
module_xy module_segments_size(const module *self);

module_look module_usual_look(sim_glass_kind kind);
/* Needs the glass and the segments. */
void module_read_look(module *self, sim_json root);

/* A list of two numbers. */
module_xy module_read_xy(sim_json value, double least, module_xy fallback);

/* A list of up to `most` strings as plain text, for g_strfreev. */
char **module_read_strings(sim_json list, size_t most);

/* Where an outline goes: scaled, leaned to the right by `shear` mm for each mm above `baseline`,
 * then moved. */
typedef struct {
    double scale, shear, baseline;
    module_xy at;
} module_placement;

/* From SVG path data; `fallback` serves if the value is absent. No steps if it is faulty. */
module_outline module_read_outline(sim_json value, const char *fallback);
/* Also sets the bounds. */
void module_place_outline(module_outline *outline, module_placement placement);

#endif
