/* The options that say what is simulated. The command line, the viewer, scenarios and the library
 * all set them by the same names, from text. */
#ifndef FRONTENDS_SESSION_OPTIONS_H
#define FRONTENDS_SESSION_OPTIONS_H

#include "models/module.h"
#include "sim/capture/capture.h"
#include "sim/findings.h"

typedef struct {
    const char *name;  /* without dashes */
    const char *value; /* a word for help texts: "TIME" */
    const char *purpose;
    const sim_controller *controller; /* whose setting it is, or NULL */
    const char *const *choices;       /* NULL-terminated, or NULL for free text */
} option_spec;

typedef struct options options;

/* The names of those that mean nothing without a capture. NULL-terminated. */
extern const char *const options_about_captures[];

options *options_new(void);
options *options_copy(const options *self);
void options_free(options *self);

/* Every option, the controllers' own settings included; the last has no name. For g_free. */
option_spec *options_specs(void);

/* Checks the name and, as far as it can without a module, the value. The error does not repeat
 * the name. Lists ("map", "tie", "ignore") add up; for the others the last value holds. */
bool options_set(options *self, const char *name, const char *value, GError **error);

/* The value as it was given, or NULL. */
const char *options_get(const options *self, const char *name);

bool options_is(const options *self, const char *name, const char *choice);

/* The value in the units of sim/units.h, or `fallback`. */
int64_t options_quantity(const options *self, const char *name, int64_t fallback);
sim_time options_time(const options *self, const char *name, sim_time fallback);

bool options_rotated(const options *self);
bool options_ignore(const options *self, const char *rule);

/* Turns the findings of the rules in "ignore" into notes. */
void options_excuse(const options *self, sim_findings *findings);

/* Adds an entry for each option to `context`, to be stored in `self`. */
void options_add_to(options *self, GOptionContext *context);

/* The module's defaults with the options applied. */
bool options_configure(const options *self, const module *display, sim_config *config,
                       GError **error);

/* The levels at which a host on `bus` starts: idle, but for the pins in "tie". */
bool options_first_levels(const options *self, const sim_bus *bus, uint32_t *levels,
                          GError **error);

capture_options options_for_capture(const options *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(options, options_free)

#endif
