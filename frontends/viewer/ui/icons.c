#include "frontends/viewer/ui/icons.h"

/* Paths on a grid of UI_ICON_SIZE. "M x y", "L x y" and "Z" are as in SVG; "A x y radius from to"
 * is a clockwise arc in degrees, and "O x y radius" a circle. */
static const struct {
    const char *stroked, *filled;
} icons[UI_ICONS] = {
    [UI_ICON_PLAY] = {"M5 3.5 L12.5 8 L5 12.5 Z", "M5 3.5 L12.5 8 L5 12.5 Z"},
    [UI_ICON_PAUSE] = {NULL, "M4 3 L7 3 L7 13 L4 13 Z M9 3 L12 3 L12 13 L9 13 Z"},
    [UI_ICON_START] = {"M3.75 3.5 L3.75 12.5", "M13 3 L13 13 L5.5 8 Z"},
    [UI_ICON_END] = {"M12.25 3.5 L12.25 12.5", "M3 3 L3 13 L10.5 8 Z"},
    [UI_ICON_BACK] = {"M10 3.5 L5.5 8 L10 12.5"},
    [UI_ICON_FORWARD] = {"M6 3.5 L10.5 8 L6 12.5"},
    [UI_ICON_DOWN] = {"M4.5 6.5 L8 10 L11.5 6.5"},
    [UI_ICON_FLAG_BACK] = {"M11.75 2.5 L11.75 13.5", "M11.75 2 L3 5.75 L11.75 9.5 Z"},
    [UI_ICON_FLAG_FORWARD] = {"M4.25 2.5 L4.25 13.5", "M4.25 2 L13 5.75 L4.25 9.5 Z"},
    [UI_ICON_MINUS] = {"M4 8 L12 8"},
    [UI_ICON_PLUS] = {"M4 8 L12 8 M8 4 L8 12"},
    [UI_ICON_ZOOM_OUT] = {"O7 7 5 M10.8 10.8 L14 14 M5 7 L9 7"},
    [UI_ICON_ZOOM_IN] = {"O7 7 5 M10.8 10.8 L14 14 M5 7 L9 7 M7 5 L7 9"},
    [UI_ICON_FIT] = {"M1.25 3.5 L1.25 12.5 M14.75 3.5 L14.75 12.5 M4 8 L12 8 "
                     "M6 5.8 L3.8 8 L6 10.2 M10 5.8 L12.2 8 L10 10.2"},
    [UI_ICON_CRYSTAL] = {"M8 1.8 L11.9 7.25 A8 9.5 4.5 -30 210 Z"},
    [UI_ICON_CONTRAST] = {"O8 8 5.75", "M8 2.25 A8 8 5.75 -90 90 Z"},
    [UI_ICON_CLOSE_UP] = {"M2.25 6 L2.25 3.25 L5.5 3.25 M10.5 3.25 L13.75 3.25 L13.75 6 "
                          "M13.75 10 L13.75 12.75 L10.5 12.75 M5.5 12.75 L2.25 12.75 L2.25 10"},
    [UI_ICON_CHIP] = {"M4.25 4.25 L11.75 4.25 L11.75 11.75 L4.25 11.75 Z M6.5 1.5 L6.5 4 "
                      "M9.5 1.5 L9.5 4 M6.5 12 L6.5 14.5 M9.5 12 L9.5 14.5 M1.5 6.5 L4 6.5 "
                      "M1.5 9.5 L4 9.5 M12 6.5 L14.5 6.5 M12 9.5 L14.5 9.5"},
    [UI_ICON_CAMERA] = {"M1.75 4.75 L4.8 4.75 L6 2.75 L10 2.75 L11.2 4.75 L14.25 4.75 "
                        "L14.25 13.25 L1.75 13.25 Z O8 8.7 2.3"},
    [UI_ICON_HELP] = {"O8 8 6.5 M6.1 6.4 A8 6.4 1.9 180 420 L8 8.9", "O8 11.4 0.95"},
    [UI_ICON_SAVE] = {"M8 2.5 L8 10 M5 7.2 L8 10.2 L11 7.2 M2.75 11 L2.75 13.25 L13.25 13.25 "
                      "L13.25 11"},
    [UI_ICON_RESTART] = {"M3.9 5.1 A8 8 5 215 520 M3.25 2.3 L3.25 5.75 L6.7 5.75"},
    [UI_ICON_TICK] = {"O8 8 6.5 M5.2 8.2 L7.2 10.2 L10.8 6"},
    [UI_ICON_ALERT] = {"M8 1.8 L14.8 13.75 L1.2 13.75 Z M8 6.3 L8 9", "O8 11.4 0.95"},
    [UI_ICON_CROSS] = {"M4.5 4.5 L11.5 11.5 M11.5 4.5 L4.5 11.5"},
};

static const double pen_width = 1.5;

static void trace(cairo_t *cairo, const char *path)
{
    while (path && *path) {
        const char verb = *path++;
        double n[5] = {0};
        for (size_t i = 0; verb != ' ' && i < G_N_ELEMENTS(n); i++) {
            char *rest = NULL;
            n[i] = g_ascii_strtod(path, &rest);
            path = rest;
        }
        if (verb == 'M')
            cairo_move_to(cairo, n[0], n[1]);
        if (verb == 'L')
            cairo_line_to(cairo, n[0], n[1]);
        if (verb == 'A')
            cairo_arc(cairo, n[0], n[1], n[2], n[3] * G_PI / 180, n[4] * G_PI / 180);
        if (verb == 'O') {
            cairo_new_sub_path(cairo);
            cairo_arc(cairo, n[0], n[1], n[2], 0, 2 * G_PI);
        }
        if (verb == 'Z')
            cairo_close_path(cairo);
    }
}

void ui_paint_icon(const ui_canvas *canvas, ui_box box, ui_icon icon, ui_colour colour)
{
    cairo_t *cairo = canvas->cairo;
    box = ui_centred(box, UI_ICON_SIZE, UI_ICON_SIZE);
    cairo_save(cairo);
    cairo_translate(cairo, ui_snap(canvas, box.x), ui_snap(canvas, box.y));
    ui_set_colour(canvas, colour);
    cairo_set_line_width(cairo, pen_width);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    trace(cairo, icons[icon].stroked);
    cairo_stroke(cairo);
    trace(cairo, icons[icon].filled);
    cairo_fill(cairo);
    cairo_restore(cairo);
}
