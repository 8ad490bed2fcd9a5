/* Every controller that lcdsim models. */
#ifndef MODELS_CONTROLLERS_H
#define MODELS_CONTROLLERS_H

#include "sim/controller.h"

/* NULL-terminated. */
extern const sim_controller *const all_controllers[];

#endif
