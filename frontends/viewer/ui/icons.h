/* Icons, drawn as vectors. */
#ifndef FRONTENDS_VIEWER_UI_ICONS_H
#define FRONTENDS_VIEWER_UI_ICONS_H

#include "frontends/viewer/ui/canvas.h"

typedef enum {
    UI_NO_ICON,
    UI_ICON_PLAY,
    UI_ICON_PAUSE,
    UI_ICON_START,
    UI_ICON_END,
    UI_ICON_BACK,
    UI_ICON_FORWARD,
    UI_ICON_DOWN,
    UI_ICON_FLAG_BACK,
    UI_ICON_FLAG_FORWARD,
    UI_ICON_MINUS,
    UI_ICON_PLUS,
    UI_ICON_ZOOM_OUT,
    UI_ICON_ZOOM_IN,
    UI_ICON_FIT,
    UI_ICON_CRYSTAL,
    UI_ICON_CONTRAST,
    UI_ICON_CLOSE_UP,
    UI_ICON_CHIP,
    UI_ICON_CAMERA,
    UI_ICON_HELP,
    UI_ICON_SAVE,
    UI_ICON_RESTART,
    UI_ICON_TICK,
    UI_ICON_ALERT,
    UI_ICON_CROSS,
    UI_ICONS
} ui_icon;

enum { UI_ICON_SIZE = 16 };

/* In the middle of the box. */
void ui_paint_icon(const ui_canvas *canvas, ui_box box, ui_icon icon, ui_colour colour);

#endif
