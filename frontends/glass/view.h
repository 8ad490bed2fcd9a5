/* How a module is shown. */
#ifndef FRONTENDS_GLASS_VIEW_H
#define FRONTENDS_GLASS_VIEW_H

#include "models/module.h"

enum { GLASS_MAX_PIXELS = 8192 };

typedef struct {
    int width, height; /* in pixels, 1 to GLASS_MAX_PIXELS; the module is centred and fills one */
    bool rotated;      /* mounted upside down */
    bool close_up;     /* the bezel and what is in it, without the board */
} glass_view;

/* The width of what is shown over its height. */
double glass_aspect(const module *display, bool close_up);

/* Fills in the size of a view that just holds the module. A width of 0 chooses one that shows
 * the dots well. */
glass_view glass_view_fit(const module *display, glass_view view);

#endif
