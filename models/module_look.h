/* How a module looks. Lengths are in mm; x runs right and y down. */
#ifndef MODELS_MODULE_LOOK_H
#define MODELS_MODULE_LOOK_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double x, y;
} module_xy;

typedef struct {
    double x, y, width, height;
} module_box;

typedef struct {
    double red, green, blue; /* sRGB, 0 to 1 */
} module_colour;

typedef enum { MODULE_MOVE, MODULE_LINE, MODULE_CURVE, MODULE_CLOSE } module_verb;

typedef struct {
    module_verb verb;
    module_xy controls[2]; /* of a cubic curve */
    module_xy end;
} module_step;

/* A segment's shape, measured from the top left corner of the active area. */
typedef struct {
    module_step *steps;
    size_t count;
    double stroke; /* the width of the pen that traces it, or 0 to fill it */
    module_box bounds;
} module_outline;

typedef enum { MODULE_TOP, MODULE_BOTTOM, MODULE_LEFT, MODULE_RIGHT } module_edge;

typedef struct {
    char **pins; /* from pin 1; NULL-terminated, or NULL for no connector */
    size_t pin_count;
    bool is_flex; /* a ribbon bonded to bare glass, not pads on a board */
    bool reversed;
    module_edge edge;
    unsigned rows;
    double pitch;
    double start; /* from the left or top corner to the nearest pin; negative to centre them */
} module_connector;

typedef struct {
    module_xy dot, dot_pitch;
    module_xy cell_gap; /* what character cells add to the dot pitch */

    /* Sizes, from the inside out. The first three share a centre, `offset` from the board's. */
    module_xy active, window, bezel, board;
    module_xy offset;

    double hole; /* the diameter of the four mounting holes, or 0 */
    module_xy hole_inset;
    module_connector connector;

    module_colour background, ink; /* with the backlight on */
    module_colour board_colour, bezel_colour;
} module_look;

#endif
