#include "models/controllers.h"

#include "models/ht1621/ht1621.h"
#include "models/st7066u/st7066u.h"
#include "models/t6963c/t6963c.h"
#include "models/uc1601/uc1601.h"

const sim_controller *const all_controllers[] = {
    &st7066u_controller, &ht1621_controller, &t6963c_controller, &uc1601_controller, NULL,
};
