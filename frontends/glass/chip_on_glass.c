/* A module without a board: bare glass in a plastic frame, the chip on its ledge, and a ribbon. */
#include <math.h>

#include "frontends/glass/paint.h"
#include "frontends/glass/scene.h"

#define POLYIMIDE ((module_colour){0.76, 0.42, 0.08})
#define FINGER_MM 3.2

/* The rest is painted in the coordinates of the connector's edge. */

/* The lower plate of the glass, which reaches out from under the upper one. */
static module_box ledge_of(const scene *self, const scene_edge *edge)
{
    const module_box plate = self->bezel;
    const double rim = fmin(1, edge->room / 4);
    return (module_box){edge->is_upright ? plate.y : plate.x, rim,
                        edge->is_upright ? plate.height : plate.width, edge->room - rim};
}

static module_box ribbon_of(const scene *self, const scene_edge *edge, module_box ledge)
{
    const double pitch = self->look->connector.pitch;
    return (module_box){edge->first - pitch, -SCENE_RIBBON_MM, (double)(edge->columns + 1) * pitch,
                        SCENE_RIBBON_MM + ledge.y + 0.28 * ledge.height};
}

/* The transparent tracks that fan out from the chip to the rows and columns. */
static void paint_tracks(cairo_t *cr, module_box ledge, module_box chip)
{
    enum { TRACKS = 64 };
    for (int i = 0; i <= TRACKS; i++) {
        const double part = (double)i / TRACKS;
        cairo_move_to(cr, chip.x + part * chip.width, chip.y + chip.height / 2);
        cairo_line_to(cr, ledge.x + (0.04 + 0.92 * part) * ledge.width, ledge.y + ledge.height);
    }
    paint_colour(cr, COLOUR_WHITE, 0.2);
    cairo_set_line_width(cr, 0.06);
    cairo_stroke(cr);
}

static void paint_ledge(cairo_t *cr, module_box ledge, double down)
{
    path_rounded(cr, ledge, 0.1);
    paint_material(cr, ledge, down, (module_colour){0.42, 0.48, 0.5}, 0.14);
    cairo_fill(cr);
    paint_edge(cr, ledge, 0.1, 0.14, down, 0.4);

    const module_box chip = {ledge.x + 0.39 * ledge.width, ledge.y + 0.43 * ledge.height,
                             0.22 * ledge.width, 0.2 * ledge.height};
    paint_tracks(cr, ledge, chip);
    path_rounded(cr, box_grown(chip, 0.08 * ledge.height), 0.6);
    paint_colour(cr, (module_colour){0.07, 0.08, 0.09}, 0.85);
    cairo_fill(cr);
    path_rounded(cr, chip, 0.05);
    paint_material(cr, chip, down, (module_colour){0.22, 0.23, 0.27}, 0.2);
    cairo_fill(cr);
    paint_edge(cr, chip, 0.05, 0.07, down, 0.4);
}

static void paint_ribbon(cairo_t *cr, const scene *self, const scene_edge *edge, module_box ribbon,
                         double down)
{
    const double pitch = self->look->connector.pitch;
    paint_shadow(cr, ribbon, 0.4, 0.6, down);
    path_rounded(cr, ribbon, 0.4);
    paint_colour(cr, colour_shaded(POLYIMIDE, -0.12), 1);
    cairo_fill(cr);

    for (size_t column = 0; column < edge->columns; column++) {
        const double x = edge->first + (double)column * pitch;
        cairo_rectangle(cr, x - 0.2 * pitch, ribbon.y, 0.4 * pitch, ribbon.height - 0.2);
        paint_colour(cr, colour_shaded(POLYIMIDE, -0.33), 1);
        cairo_fill(cr);
        const module_box finger = {x - 0.32 * pitch, ribbon.y + 0.15, 0.64 * pitch, FINGER_MM};
        path_rounded(cr, finger, 0.1);
        paint_material(cr, finger, down, colour_shaded(COLOUR_GOLD, 0.2), 0.14);
        cairo_fill(cr);
    }

    /* It bends over the rim of the frame. */
    path_rounded(cr, ribbon, 0.4);
    paint_gradient(cr, (module_xy){0, ribbon.y + FINGER_MM},
                   (module_xy){0, ribbon.y + ribbon.height},
                   (paint_stop[]){{0, COLOUR_BLACK, 0},
                                  {0.5, COLOUR_BLACK, 0.16},
                                  {0.68, COLOUR_WHITE, 0.26},
                                  {0.8, COLOUR_WHITE, 0.03},
                                  {1, COLOUR_BLACK, 0.25}});
    cairo_fill(cr);
}

static void paint_pin_names(cairo_t *cr, const scene *self, const scene_edge *edge)
{
    const module_connector *connector = &self->look->connector;
    const bool ends_at_finger = connector->edge == MODULE_TOP || connector->edge == MODULE_RIGHT;
    paint_colour(cr, COLOUR_WHITE, 0.92);
    for (size_t pin = 0; pin < connector->pin_count; pin += connector->rows) {
        module_xy at = {scene_pin_place(self, edge, pin), FINGER_MM + 0.6 - SCENE_RIBBON_MM};
        cairo_matrix_transform_point(&edge->to_board, &at.x, &at.y);
        paint_text(cr, connector->pins[pin],
                   (paint_label){at, ends_at_finger, fmin(0.66 * connector->pitch, 1.2), 5,
                                 !edge->is_upright});
    }
}

static void paint_frame(cairo_t *cr, const scene *self)
{
    paint_shadow(cr, self->board, 0.6, 1.3, self->down);
    path_rounded(cr, self->board, 0.6);
    paint_material(cr, self->board, self->down, self->look->board_colour, 0.07);
    cairo_fill(cr);
    paint_edge(cr, self->board, 0.6, 0.2, self->down, 0.22);

    const scene_edge edge = scene_edge_of(self);
    const module_box ledge = ledge_of(self, &edge);
    const double down = self->down * (edge.to_board.yy + edge.to_board.xy);
    cairo_save(cr);
    cairo_transform(cr, &edge.to_board);
    paint_ledge(cr, ledge, down);
    if (edge.columns)
        paint_ribbon(cr, self, &edge, ribbon_of(self, &edge, ledge), down);
    cairo_restore(cr);
    paint_pin_names(cr, self, &edge);
    paint_shadow(cr, self->bezel, 0.1, 0.45, self->down);
}

void scene_paint_chip_on_glass(cairo_t *cr, const scene *self)
{
    if (!self->close_up)
        paint_frame(cr, self);
    path_rounded(cr, self->bezel, 0.15);
    paint_material(cr, self->bezel, self->down, self->look->bezel_colour, 0.08);
    cairo_fill(cr);
    paint_edge(cr, self->bezel, 0.15, 0.12, self->down, 0.45);
}
