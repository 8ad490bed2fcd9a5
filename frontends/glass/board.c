/* The circuit board: solder mask, mounting holes, the pads of the header and the silk screen. */
#include <math.h>

#include "frontends/glass/paint.h"
#include "frontends/glass/scene.h"

#define CORNER_MM 0.8
#define SILK ((module_colour){0.93, 0.95, 0.92})

enum { HOLES = 4 };

/* The pads, in the coordinates of their edge. */
typedef struct {
    scene_edge edge;
    const module_connector *connector;
    double width, length; /* of a pad */
    double drill;         /* its radius */
    double outer, inner;  /* y of the two rows, which are the same if there is one */
} header;

static header header_of(const scene *self)
{
    const module_connector *connector = &self->look->connector;
    header pads = {scene_edge_of(self), connector, .width = 0.7 * connector->pitch,
                   .drill = 0.19 * connector->pitch};
    if (connector->rows == 1) {
        pads.length = fmax(pads.width, fmin(connector->pitch, 0.36 * pads.edge.room));
        pads.outer = pads.inner = pads.length / 2 + fmin(1.2, 0.09 * pads.edge.room);
    } else {
        pads.length = pads.width;
        pads.outer = fmax(pads.width, (pads.edge.room - connector->pitch) / 2);
        pads.inner = pads.outer + connector->pitch;
    }
    return pads;
}

static module_xy on_board(const header *pads, double x, double y)
{
    cairo_matrix_transform_point(&pads->edge.to_board, &x, &y);
    return (module_xy){x, y};
}

static bool is_outer(const header *pads, size_t pin)
{
    return pads->connector->rows == 2 && pin % 2 == 0;
}

static module_box pad_of(const scene *self, const header *pads, size_t pin)
{
    const module_xy middle = on_board(pads, scene_pin_place(self, &pads->edge, pin),
                                      is_outer(pads, pin) ? pads->outer : pads->inner);
    const module_xy size = pads->edge.is_upright ? (module_xy){pads->length, pads->width}
                                                 : (module_xy){pads->width, pads->length};
    return (module_box){middle.x - size.x / 2, middle.y - size.y / 2, size.x, size.y};
}

/* Empty if there is no hole, or if the bezel would be in its way. */
static module_box hole_of(const scene *self, unsigned corner)
{
    const module_xy inset = self->look->hole_inset;
    const module_box middle = {corner & 1 ? self->board.width - inset.x : inset.x,
                               corner & 2 ? self->board.height - inset.y : inset.y, 0, 0};
    const module_box taken = box_grown(self->bezel, 0.3 * self->look->hole);
    const bool is_covered = middle.x > taken.x && middle.x < taken.x + taken.width &&
                            middle.y > taken.y && middle.y < taken.y + taken.height;
    return box_grown(middle, is_covered ? 0 : self->look->hole / 2);
}

/* Wound against the shape that it is cut from, since Cairo's SVG clips know no even-odd rule. */
static void path_drilled(cairo_t *cr, module_xy middle, double radius)
{
    cairo_new_sub_path(cr);
    cairo_arc_negative(cr, middle.x, middle.y, radius, 2 * G_PI, 0);
    cairo_close_path(cr);
}

/* What is behind the module shows through every hole. */
static void clip_out_holes(cairo_t *cr, const scene *self, const header *pads)
{
    path_rounded(cr, box_grown(self->board, 10), 0);
    for (unsigned corner = 0; corner < HOLES; corner++)
        path_drilled(cr, box_middle(hole_of(self, corner)), hole_of(self, corner).width / 2);
    for (size_t pin = 0; pin < pads->connector->pin_count; pin++)
        path_drilled(cr, box_middle(pad_of(self, pads, pin)), pads->drill);
    cairo_clip(cr);
}

/* A channel through the ground plane, with a track from each pad to under the bezel. */
static void paint_tracks(cairo_t *cr, const scene *self, const header *pads, module_colour bare)
{
    const double pitch = pads->connector->pitch;
    const double end = pads->edge.room + 1;
    cairo_save(cr);
    paint_material(cr, self->board, self->down, bare, 0.05);
    cairo_transform(cr, &pads->edge.to_board);
    cairo_rectangle(cr, pads->edge.first - 0.6 * pitch, 0,
                    ((double)pads->edge.columns + 0.2) * pitch, end);
    cairo_fill(cr);

    for (size_t pin = 0; pin < pads->connector->pin_count; pin++) {
        const double x = scene_pin_place(self, &pads->edge, pin);
        const double start = is_outer(pads, pin) ? pads->outer : pads->inner;
        const double aside = pads->connector->rows == 1 || is_outer(pads, pin) ? pitch / 2 : 0;
        cairo_move_to(cr, x, start);
        cairo_line_to(cr, x + aside, start + aside);
        cairo_line_to(cr, x + aside, end);
    }
    paint_colour(cr, colour_shaded(self->look->board_colour, 0.05), 1);
    cairo_set_line_width(cr, 0.11 * pitch);
    cairo_stroke(cr);
    cairo_restore(cr);
}

/* The mask is lighter over the ground plane and the tracks than over bare laminate. */
static void paint_mask(cairo_t *cr, const scene *self, const header *pads)
{
    const module_colour mask = self->look->board_colour;
    const module_colour bare = colour_shaded(mask, -0.3);
    paint_material(cr, self->board, self->down, bare, 0.05);
    cairo_paint(cr);
    path_rounded(cr, box_grown(self->board, -0.55), CORNER_MM);
    paint_material(cr, self->board, self->down, mask, 0.08);
    cairo_fill(cr);

    for (unsigned corner = 0; corner < HOLES; corner++)
        if (hole_of(self, corner).width > 0)
            path_rounded(cr, box_grown(hole_of(self, corner), 1.1), INFINITY);
    paint_material(cr, self->board, self->down, bare, 0.05);
    cairo_fill(cr);
    if (pads->connector->pin_count)
        paint_tracks(cr, self, pads, bare);
}

/* Stitching vias, in the wider margins beside the bezel. */
static void paint_vias(cairo_t *cr, const scene *self)
{
    const module_box bezel = self->bezel;
    const double margins[] = {bezel.x, self->board.width - bezel.x - bezel.width};
    const module_connector *connector = &self->look->connector;
    for (unsigned side = 0; side < 2; side++) {
        if (margins[side] < 4 || (connector->pin_count && connector->edge == MODULE_LEFT + side))
            continue;
        const double x = side ? self->board.width - margins[side] / 2 : margins[side] / 2;
        for (int i = -1; i <= 1; i++) {
            const module_xy via = {x, self->board.height * (0.5 + 0.15 * i)};
            path_circle(cr, via, 0.42);
            paint_colour(cr, colour_shaded(self->look->board_colour, 0.13), 1);
            cairo_fill(cr);
            path_circle(cr, via, 0.2);
            paint_colour(cr, colour_shaded(self->look->board_colour, -0.65), 1);
            cairo_fill(cr);
        }
    }
}

static void paint_plating(cairo_t *cr, const scene *self, module_box pad, double radius,
                          double drill)
{
    const module_xy middle = box_middle(pad);
    path_rounded(cr, pad, radius);
    path_drilled(cr, middle, drill + 0.06);
    paint_material(cr, pad, self->down, COLOUR_GOLD, 0.2);
    cairo_fill(cr);
    paint_edge(cr, pad, radius, 0.07, self->down, 0.35);

    const module_box wall = box_grown((module_box){middle.x, middle.y, 0, 0}, drill + 0.13);
    path_rounded(cr, wall, INFINITY);
    path_drilled(cr, middle, drill);
    paint_material(cr, wall, -self->down, colour_shaded(COLOUR_GOLD, -0.5), 0.3);
    cairo_fill(cr);
}

/* Names run along the edge or away from it, whichever leaves them larger. */
static void paint_pin_name(cairo_t *cr, const scene *self, const header *pads, size_t pin)
{
    const double pitch = pads->connector->pitch;
    const double x = scene_pin_place(self, &pads->edge, pin);
    const bool outwards = is_outer(pads, pin);
    const double clear = pads->length / 2 + 0.45;
    const double y = outwards ? pads->outer - clear : pads->inner + clear;
    const double room = (outwards ? y : pads->edge.room - y) - 0.35;

    paint_label label;
    if (room > 0.9 * pitch) {
        const module_edge edge = pads->connector->edge;
        const bool ends_at_pad = (edge == MODULE_TOP || edge == MODULE_RIGHT) != outwards;
        label = (paint_label){on_board(pads, x, y), ends_at_pad, 0.48 * pitch, room,
                              !pads->edge.is_upright};
    } else {
        const double height = fmin(0.38 * pitch, room + 0.3);
        label = (paint_label){on_board(pads, x, y + (outwards ? -0.4 : 0.4) * height), 0.5, height,
                              0.78 * pitch, pads->edge.is_upright};
    }
    paint_text(cr, pads->connector->pins[pin], label);
}

static void paint_part_number(cairo_t *cr, const scene *self)
{
    const module_box bezel = self->bezel;
    const bool on_top = self->look->connector.edge == MODULE_BOTTOM;
    const double room = on_top ? bezel.y : self->board.height - bezel.y - bezel.height;
    const double y = on_top ? room / 2 : self->board.height - 0.45 * room;
    const double margin = fmax(self->board.width - bezel.x - bezel.width + 2,
                               self->look->hole_inset.x + self->look->hole + 2);
    g_autofree char *number = g_utf8_strup(self->display->part_number, -1);
    if (room > 1.8)
        paint_text(cr, number,
                   (paint_label){{self->board.width - margin, y},
                                 1,
                                 fmin(0.4 * room, 1.9),
                                 self->board.width - 2 * margin});
}

void scene_paint_board(cairo_t *cr, const scene *self)
{
    const header pads = header_of(self);
    cairo_save(cr);
    clip_out_holes(cr, self, &pads);
    paint_shadow(cr, self->board, CORNER_MM, 1.3, self->down);
    path_rounded(cr, self->board, CORNER_MM);
    cairo_clip(cr);
    paint_mask(cr, self, &pads);
    paint_edge(cr, self->board, CORNER_MM, 0.16, self->down, 0.35);
    cairo_restore(cr);

    /* An SVG file repeats the clip for each shape, so the many small ones get a simple one. */
    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, self->board.width, self->board.height);
    cairo_clip(cr);
    paint_vias(cr, self);
    for (unsigned corner = 0; corner < HOLES; corner++) {
        const module_box hole = hole_of(self, corner);
        if (hole.width > 0)
            paint_plating(cr, self, box_grown(hole, 0.75), INFINITY, hole.width / 2);
    }
    for (size_t pin = 0; pin < pads.connector->pin_count; pin++)
        paint_plating(cr, self, pad_of(self, &pads, pin), pin ? pads.width : 0.1, pads.drill);

    paint_shadow(cr, self->bezel, 1, 1.5, self->down);
    paint_colour(cr, colour_brightness(self->look->board_colour) < 0.6 ? SILK : COLOUR_BLACK, 0.9);
    for (size_t pin = 0; pin < pads.connector->pin_count; pin++)
        paint_pin_name(cr, self, &pads, pin);
    paint_part_number(cr, self);
    cairo_restore(cr);
}
