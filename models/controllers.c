#include "models/controllers.h"

#include "models/st7066u/st7066u.h"
#include "models/uc1601/uc1601.h"

const sim_controller *const all_controllers[] = {
    &st7066u_controller,
    &uc1601_controller,
    NULL,
};
