/* The visible side of a module file: geometry, colours and connector. */
#include <math.h>
#include <string.h>

#include "models/module_file.h"

#define LEAST_MM 0.01
#define TOLERANCE_MM 1e-6

enum { MOST_PINS = 100 };

typedef struct {
    uint32_t background, ink;
} panel;

static const char *const panel_names[] = {"yellow-green", "blue", "grey", "black", NULL};
static const panel panels[] = {
    {0xA9C72B, 0x16260F},
    {0x1738E0, 0xEEF7FF},
    {0xC9D6D6, 0x12171E},
    {0x0D0F16, 0xF2F5FF},
};

/* Colours */

static module_colour colour_of(uint32_t rgb)
{
    return (module_colour){(rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0};
}

static void read_colour(module_colour *colour, sim_json value)
{
    const char *text = sim_json_string(value, NULL);
    guint64 rgb = 0;
    if (text && text[0] == '#' && strlen(text) == 7 &&
        g_ascii_string_to_unsigned(text + 1, 16, 0, 0xFFFFFF, &rgb, NULL))
        *colour = colour_of((uint32_t)rgb);
    else if (text)
        sim_json_expected(value, "a colour such as \"#1738E0\"");
}

static void read_colours(module_look *look, sim_json root)
{
    const int choice = sim_json_choice(sim_json_get(root, "panel"), panel_names, -1);
    if (choice >= 0) {
        look->background = colour_of(panels[choice].background);
        look->ink = colour_of(panels[choice].ink);
    }
    const sim_json colours = sim_json_get(root, "colours");
    sim_json_allow(colours, SIM_JSON_NAMES("background", "ink", "board", "bezel"));
    read_colour(&look->background, sim_json_get(colours, "background"));
    read_colour(&look->ink, sim_json_get(colours, "ink"));
    read_colour(&look->board_colour, sim_json_get(colours, "board"));
    read_colour(&look->bezel_colour, sim_json_get(colours, "bezel"));
}

/* Geometry */

module_xy module_read_xy(sim_json value, double least, module_xy fallback)
{
    if (!sim_json_array(value, 2, 2))
        return fallback;
    const double x = sim_json_number(sim_json_at(value, 0), least, MODULE_MAX_MM, fallback.x);
    const double y = sim_json_number(sim_json_at(value, 1), least, MODULE_MAX_MM, fallback.y);
    return (module_xy){x, y};
}

static module_xy plus(module_xy a, module_xy b)
{
    return (module_xy){a.x + b.x, a.y + b.y};
}

static module_xy minus(module_xy a, module_xy b)
{
    return (module_xy){a.x - b.x, a.y - b.y};
}

static module_xy times(module_xy a, module_xy b)
{
    return (module_xy){a.x * b.x, a.y * b.y};
}

static module_xy over(module_xy a, module_xy b)
{
    return (module_xy){a.x / b.x, a.y / b.y};
}

static void check_holds(sim_json value, module_xy outer, module_xy inner, const char *what)
{
    if (outer.x + TOLERANCE_MM < inner.x || outer.y + TOLERANCE_MM < inner.y)
        sim_json_fail(value, "%g x %g mm is too small for %s; make it at least %g x %g", outer.x,
                      outer.y, what, inner.x, inner.y);
}

/* Of a dot and its pitch, one that is left out keeps its proportion to the other. */
static void read_dots(module *self, sim_json geometry)
{
    module_look *look = &self->look;
    const sim_glass *glass = &self->glass;
    const sim_json dot = sim_json_get(geometry, "dot");
    const sim_json pitch = sim_json_get(geometry, "dot_pitch");
    const module_xy fill = over(look->dot, look->dot_pitch);
    const module_xy gap_in_dots = over(look->cell_gap, look->dot_pitch);

    look->dot = module_read_xy(dot, LEAST_MM, look->dot);
    look->dot_pitch = module_read_xy(pitch, LEAST_MM, over(look->dot, fill));
    if (!dot.item)
        look->dot = times(look->dot_pitch, fill);
    check_holds(pitch, look->dot_pitch, look->dot, "the dot");

    const module_xy dots = {glass->width, glass->height};
    const module_xy cells = {MAX(glass->columns, 1), MAX(glass->rows, 1)};
    const module_xy cell = times(over(dots, cells), look->dot_pitch);
    const sim_json cell_pitch = sim_json_get(geometry, "cell_pitch");
    const module_xy usual = plus(cell, times(gap_in_dots, look->dot_pitch));
    look->cell_gap = minus(module_read_xy(cell_pitch, LEAST_MM, usual), cell);
    check_holds(cell_pitch, plus(cell, look->cell_gap), cell, "the dots of a cell");

    const module_xy one = {1, 1};
    look->active = plus(plus(times(minus(dots, one), look->dot_pitch), look->dot),
                        times(minus(cells, one), look->cell_gap));
}

/* A size that is left out keeps its margin, but takes at most half the room that `limit` leaves. */
static module_xy keep_margin(module_xy inner, module_xy margin, module_xy limit)
{
    return (module_xy){inner.x + fmax(0, fmin(margin.x, (limit.x - inner.x) / 2)),
                       inner.y + fmax(0, fmin(margin.y, (limit.y - inner.y) / 2))};
}

static void read_frames(module_look *look, const module_look *before, sim_json geometry)
{
    const sim_json window = sim_json_get(geometry, "window");
    const sim_json bezel = sim_json_get(geometry, "bezel");
    const sim_json board = sim_json_get(geometry, "board");
    const module_xy board_limit = module_read_xy(board, LEAST_MM, (module_xy){INFINITY, INFINITY});
    const module_xy bezel_limit = module_read_xy(bezel, LEAST_MM, board_limit);

    look->window = module_read_xy(
        window, LEAST_MM,
        keep_margin(look->active, minus(before->window, before->active), bezel_limit));
    look->bezel = module_read_xy(
        bezel, LEAST_MM,
        keep_margin(look->window, minus(before->bezel, before->window), board_limit));
    look->board =
        module_read_xy(board, LEAST_MM, plus(look->bezel, minus(before->board, before->bezel)));
    check_holds(window, look->window, look->active, "the active area");
    check_holds(bezel, look->bezel, look->window, "the window");
    check_holds(board, look->board, look->bezel, "what is on it");

    const sim_json offset = sim_json_get(geometry, "offset");
    const module_xy wanted = module_read_xy(offset, -MODULE_MAX_MM, look->offset);
    const module_xy room = times(minus(look->board, look->bezel), (module_xy){0.5, 0.5});
    look->offset = (module_xy){CLAMP(wanted.x, -room.x, room.x), CLAMP(wanted.y, -room.y, room.y)};
    if (offset.item && hypot(wanted.x - look->offset.x, wanted.y - look->offset.y) > TOLERANCE_MM)
        sim_json_fail(offset, "this moves the bezel off the board; stay within %g and %g mm",
                      room.x, room.y);
}

static void read_geometry(module *self, const module_look *before, sim_json geometry)
{
    /* Each kind of glass takes the keys from its own place in this list on. */
    static const char *const keys[] = {"cell_pitch", "dot",    "dot_pitch", "window",     "bezel",
                                       "board",      "offset", "hole",      "hole_inset", NULL};
    static const size_t first_key[] = {
        [SIM_CHARACTER_GLASS] = 0, [SIM_GRAPHIC_GLASS] = 1, [SIM_SEGMENT_GLASS] = 3};
    module_look *look = &self->look;
    sim_json_allow(geometry, keys + first_key[self->glass.kind]);

    if (self->glass.kind == SIM_SEGMENT_GLASS)
        look->active = module_segments_size(self);
    else
        read_dots(self, geometry);
    read_frames(look, before, geometry);
    look->hole = sim_json_number(sim_json_get(geometry, "hole"), 0, 20, look->hole);
    look->hole_inset = module_read_xy(sim_json_get(geometry, "hole_inset"), 0, look->hole_inset);
}

/* The connector */

static void read_connector(module_connector *self, sim_json connector)
{
    sim_json_allow(connector,
                   SIM_JSON_NAMES("kind", "edge", "rows", "pitch", "start", "reversed", "pins"));
    self->is_flex = sim_json_choice(sim_json_get(connector, "kind"),
                                    SIM_JSON_NAMES("header", "flex"), self->is_flex);
    self->edge = (module_edge)sim_json_choice(sim_json_get(connector, "edge"),
                                              SIM_JSON_NAMES("top", "bottom", "left", "right"),
                                              (int)self->edge);
    self->rows = (unsigned)sim_json_integer(sim_json_get(connector, "rows"), 1, 2, self->rows);
    self->pitch = sim_json_number(sim_json_get(connector, "pitch"), 0.2, 10, self->pitch);
    self->reversed = sim_json_boolean(sim_json_get(connector, "reversed"), self->reversed);

    const sim_json start = sim_json_get(connector, "start");
    const bool is_moved = sim_json_get(connector, "edge").item;
    self->start = sim_json_number(start, 0, MODULE_MAX_MM, is_moved ? -1 : self->start);

    const sim_json pins = sim_json_get(connector, "pins");
    if (pins.item) {
        g_strfreev(self->pins);
        self->pins = module_read_strings(pins, MOST_PINS);
        self->pin_count = g_strv_length(self->pins);
    }
}

module_look module_usual_look(sim_glass_kind kind)
{
    module_look look = {
        /* Around no active area, these are the margins of a common 16x2. */
        .window = {8, 5},
        .bezel = {15, 14},
        .board = {24, 26},
        .hole = 2.5,
        .hole_inset = {2.5, 2.5},
        .connector = {.rows = 1, .pitch = 2.54, .start = -1},
        .background = colour_of(panels[0].background),
        .ink = colour_of(panels[0].ink),
        .board_colour = colour_of(0x0F6B3C),
        .bezel_colour = colour_of(0x1B1C1F),
    };
    if (kind == SIM_CHARACTER_GLASS) {
        look.dot = (module_xy){0.55, 0.65};
        look.dot_pitch = (module_xy){0.6, 0.7};
        look.cell_gap = (module_xy){0.55, 0.35};
    } else if (kind == SIM_GRAPHIC_GLASS) {
        look.dot = (module_xy){0.4, 0.4};
        look.dot_pitch = (module_xy){0.45, 0.45};
    }
    return look;
}

void module_read_look(module *self, sim_json root)
{
    const module_look before = self->look;
    read_colours(&self->look, root);
    read_geometry(self, &before, sim_json_get(root, "geometry"));
    read_connector(&self->look.connector, sim_json_get(root, "connector"));
}
