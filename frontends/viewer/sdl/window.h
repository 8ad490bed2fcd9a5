/* The desktop's side of the viewer: a window to paint into, and its events. */
#ifndef FRONTENDS_VIEWER_SDL_WINDOW_H
#define FRONTENDS_VIEWER_SDL_WINDOW_H

#include "frontends/viewer/viewer.h"

enum { WINDOW_NARROWEST = 640, WINDOW_LOWEST = 480, WINDOW_LARGEST = 4096 };

/* Each may be 0, for what suits the screen. */
typedef struct {
    int width, height;
    double scale;
} window_request;

typedef struct window window;

window *window_open(const window_request *request, GError **error);
void window_close(window *self);

waker window_waker(window *self);

/* Until the user quits. It sleeps whenever nothing changes. */
bool window_run(window *self, viewer *content, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(window, window_close)

#endif
