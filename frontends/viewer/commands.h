/* What the user can ask for: one table behind the keys, the buttons and the list of keys. */
#ifndef FRONTENDS_VIEWER_COMMANDS_H
#define FRONTENDS_VIEWER_COMMANDS_H

#include "frontends/viewer/state.h"

/* In the order of the list of keys. */
typedef enum {
    COMMAND_PLAY,
    COMMAND_SLOWER,
    COMMAND_FASTER,
    COMMAND_BACK,
    COMMAND_FORWARD,
    COMMAND_EDGE_BACK,
    COMMAND_EDGE_FORWARD,
    COMMAND_FINDING_BACK,
    COMMAND_FINDING_FORWARD,
    COMMAND_START,
    COMMAND_END,

    COMMAND_ZOOM_IN,
    COMMAND_ZOOM_OUT,
    COMMAND_FIT,
    COMMAND_TRAFFIC,
    COMMAND_PAN_LEFT,
    COMMAND_PAN_RIGHT,
    COMMAND_SPLIT_BUS,

    COMMAND_CRYSTAL,
    COMMAND_LESS_CONTRAST,
    COMMAND_MORE_CONTRAST,
    COMMAND_CLOSE_UP,
    COMMAND_NEXT_MEMORY,

    COMMAND_BENCH,
    COMMAND_MODULE,
    COMMAND_DEMO,
    COMMAND_SET_UP,
    COMMAND_TYPE,
    COMMAND_SAVE_SCENARIO,

    COMMAND_SAVE_WINDOW,
    COMMAND_SAVE_GLASS,
    COMMAND_RELOAD,
    COMMAND_DISMISS,
    COMMAND_HELP,
    COMMAND_QUIT,
    COMMANDS
} command_id;

typedef struct {
    const char *keys; /* between blanks; the first is the one to show */
    const char *label;
    ui_icon icon;
    ui_action *action;
    int64_t value;
    bool needs_nothing; /* works with no document on show */
    const char *starts_group;
} command;

extern const command commands[COMMANDS];

/* Does what a key stands for, if anything. */
void commands_press(viewer *self, const char *key);

ui_button command_button(const viewer *self, command_id id, bool is_on);

/* As it is printed on a keyboard: "Shift+S". For g_free. */
char *command_key_name(command_id id);

/* Opens what is on show as the module with that index in the menu. */
ui_action commands_choose_module;

#endif
