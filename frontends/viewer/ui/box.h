/* Rectangles in window units, and layout by cutting strips off them. */
#ifndef FRONTENDS_VIEWER_UI_BOX_H
#define FRONTENDS_VIEWER_UI_BOX_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} ui_point;

typedef struct {
    double x, y, width, height;
} ui_box;

static inline double ui_right(ui_box box)
{
    return box.x + box.width;
}

static inline double ui_bottom(ui_box box)
{
    return box.y + box.height;
}

static inline ui_point ui_middle(ui_box box)
{
    return (ui_point){box.x + box.width / 2, box.y + box.height / 2};
}

static inline bool ui_holds(ui_box box, ui_point point)
{
    return point.x >= box.x && point.x < ui_right(box) && point.y >= box.y &&
           point.y < ui_bottom(box);
}

static inline ui_box ui_inset(ui_box box, double x, double y)
{
    return (ui_box){box.x + x, box.y + y, box.width - 2 * x, box.height - 2 * y};
}

static inline ui_box ui_centred(ui_box box, double width, double height)
{
    return ui_inset(box, (box.width - width) / 2, (box.height - height) / 2);
}

static inline ui_box ui_overlap(ui_box a, ui_box b)
{
    const double x = fmax(a.x, b.x);
    const double y = fmax(a.y, b.y);
    return (ui_box){x, y, fmax(0, fmin(ui_right(a), ui_right(b)) - x),
                    fmax(0, fmin(ui_bottom(a), ui_bottom(b)) - y)};
}

/* Moves a box as little as it takes to lie within `bounds`. */
static inline ui_box ui_kept_in(ui_box box, ui_box bounds)
{
    box.x = fmax(bounds.x, fmin(box.x, ui_right(bounds) - box.width));
    box.y = fmax(bounds.y, fmin(box.y, ui_bottom(bounds) - box.height));
    return box;
}

static inline ui_box ui_cut_left(ui_box *from, double width)
{
    from->x += width;
    from->width -= width;
    return (ui_box){from->x - width, from->y, width, from->height};
}

static inline ui_box ui_cut_right(ui_box *from, double width)
{
    from->width -= width;
    return (ui_box){ui_right(*from), from->y, width, from->height};
}

static inline ui_box ui_cut_top(ui_box *from, double height)
{
    from->y += height;
    from->height -= height;
    return (ui_box){from->x, from->y - height, from->width, height};
}

static inline ui_box ui_cut_bottom(ui_box *from, double height)
{
    from->height -= height;
    return (ui_box){from->x, ui_bottom(*from), from->width, height};
}

#endif
