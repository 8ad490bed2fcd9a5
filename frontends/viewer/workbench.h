/* The bench as the user meets it: choosing one, the line being typed, and showing what came of it.
 * The ui_actions do nothing unless a bench is on show. */
#ifndef FRONTENDS_VIEWER_WORKBENCH_H
#define FRONTENDS_VIEWER_WORKBENCH_H

#include "frontends/viewer/state.h"

/* Shows the bench of a module; for NULL the one last used, or else that of the given options. */
void workbench_open(viewer *self, const char *module_name);

/* Typing, while the line has the focus. False for a key that means nothing to it. */
bool workbench_press_key(viewer *self, const char *name);
void workbench_type(viewer *self, const char *text);

ui_action workbench_focus, workbench_send, workbench_set_up, workbench_next_bus;
ui_action workbench_start_over, workbench_save;
ui_action workbench_choose_mode; /* a bench_mode */
ui_action workbench_toggle_pin;  /* a pin's index */
ui_action workbench_read;        /* a sim_access */

#endif
