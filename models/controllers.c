#include "models/controllers.h"

#include <glib.h>

#include "models/ht1621/ht1621.h"
#include "models/st7066u/st7066u.h"
#include "models/t6963c/t6963c.h"
#include "models/uc1601/uc1601.h"

const sim_controller *const all_controllers[] = {
    &st7066u_controller, &ht1621_controller, &t6963c_controller, &uc1601_controller, NULL,
};

/* Those that are no row of a timing table. */
static const char *const diagnoses[] = {
    "busy",          "no_strobe",     "never_selected",    "stuck_pin",
    "nibble_phase",  "no_init",       "display_off",       "glass_mismatch",
    "hidden_write",  "bad_address",   "undefined_command", "missing_operand",
    "auto_mode",     "unwritten_ram", "read_mismatch",     "crossed_wires",
    "unknown_level", "partial_frame", "backlight_off",     "i2c_clock",
    "glitch",        "undersampled",
};

const char **all_rules(void)
{
    GPtrArray *names = g_ptr_array_new();
    for (size_t i = 0; i < SIM_COUNT(diagnoses); i++)
        g_ptr_array_add(names, (char *)diagnoses[i]);
    for (const sim_controller *const *chip = all_controllers; *chip; chip++)
        for (const sim_bus *const *bus = (*chip)->buses; *bus; bus++)
            for (size_t row = 0; row < (*bus)->timing->row_count; row++)
                if ((*bus)->timing->rows[row].rule)
                    g_ptr_array_add(names, (char *)(*bus)->timing->rows[row].rule);
    g_ptr_array_add(names, NULL);
    return (const char **)g_ptr_array_free(names, FALSE);
}
