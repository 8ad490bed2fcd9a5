/* Every controller that lcdsim models. */
#ifndef MODELS_CONTROLLERS_H
#define MODELS_CONTROLLERS_H

#include "sim/controller.h"

/* NULL-terminated. */
extern const sim_controller *const all_controllers[];

/* The name of every rule that any of them can report, NULL-terminated. Free only the array. */
const char **all_rules(void);

#endif
