#include "models/controllers.h"

#include "models/st7066u/st7066u.h"

const sim_controller *const all_controllers[] = {
    &st7066u_controller,
    NULL,
};
