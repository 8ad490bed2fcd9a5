#include "frontends/viewer/sdl/window.h"

#include <SDL.h>

#include "frontends/viewer/sdl/events.h"
#include "sim/error.h"

enum { USUAL_DPI = 96 };

struct window {
    SDL_Window *handle;
    /* Window coordinates to a unit. It is less than wanted while the window is too small. */
    double zoom, wanted_zoom;
    SDL_Cursor *cursors[UI_SHAPES];
    ui_shape shape;
    cairo_surface_t *image;
};

static bool driver_is(const char *name)
{
    return g_strcmp0(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool start_video(GError **error)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    g_setenv("SDL_VIDEO_X11_WMCLASS", "lcdsim", FALSE);
    g_setenv("SDL_VIDEO_WAYLAND_WMCLASS", "lcdsim", FALSE);

    /* Left to itself, SDL would fall back to a driver that shows nothing. */
    const char *asked = g_getenv("SDL_VIDEODRIVER");
    const bool has_wayland = g_getenv("WAYLAND_DISPLAY");
    const bool started = asked && *asked ? SDL_Init(SDL_INIT_VIDEO) == 0
                                         : SDL_InitSubSystem(SDL_INIT_EVENTS) == 0 &&
                                               ((has_wayland && SDL_VideoInit("wayland") == 0) ||
                                                SDL_VideoInit("x11") == 0);
    if (!started)
        return sim_fail(error,
                        "cannot open a window: no display (%s); set DISPLAY, or draw a picture "
                        "with 'lcdsim replay --png'",
                        SDL_GetError());
    /* X11 takes pixels directly; a detour through OpenGL would only cost time. */
    if (driver_is("x11"))
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return true;
}

/* X11 leaves scaling to each program. */
static double desktop_zoom(void)
{
    const char *stated = g_getenv("GDK_SCALE");
    float dpi = USUAL_DPI;
    if (!driver_is("x11"))
        return 1;
    if (stated && g_ascii_strtod(stated, NULL) > 1)
        return fmin(g_ascii_strtod(stated, NULL), 4);
    SDL_GetDisplayDPI(0, NULL, &dpi, NULL);
    return CLAMP(floor(dpi / USUAL_DPI * 4 + 0.1) / 4, 1, 4);
}

static SDL_Window *create_handle(const window_request *request, double zoom)
{
    SDL_Rect screen = {0, 0, WINDOW_LARGEST, WINDOW_LARGEST};
    SDL_GetDisplayUsableBounds(0, &screen);
    const double width =
        request->width ? request->width * zoom : fmin(VIEWER_WIDTH * zoom, screen.w);
    const double height =
        request->height ? request->height * zoom : fmin(VIEWER_HEIGHT * zoom, screen.h);
    SDL_Window *handle =
        SDL_CreateWindow("lcdsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, (int)width,
                         (int)height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (handle)
        SDL_SetWindowMinimumSize(handle, WINDOW_NARROWEST, WINDOW_LOWEST);
    return handle;
}

window *window_open(const window_request *request, GError **error)
{
    static const SDL_SystemCursor cursors[UI_SHAPES] = {
        SDL_SYSTEM_CURSOR_ARROW,  SDL_SYSTEM_CURSOR_HAND,      SDL_SYSTEM_CURSOR_SIZEWE,
        SDL_SYSTEM_CURSOR_SIZENS, SDL_SYSTEM_CURSOR_CROSSHAIR, SDL_SYSTEM_CURSOR_IBEAM};
    g_autoptr(window) self = g_new0(window, 1);
    if (!start_video(error))
        return NULL;
    self->wanted_zoom = request->scale ? request->scale : desktop_zoom();
    self->handle = create_handle(request, self->wanted_zoom);
    if (!self->handle) {
        sim_set_error(error, "cannot open a window: %s", SDL_GetError());
        return NULL;
    }
    for (size_t i = 0; i < UI_SHAPES; i++)
        self->cursors[i] = SDL_CreateSystemCursor(cursors[i]);
    SDL_StartTextInput();
    return g_steal_pointer(&self);
}

void window_close(window *self)
{
    cairo_surface_destroy(self->image);
    for (size_t i = 0; i < UI_SHAPES; i++)
        g_clear_pointer(&self->cursors[i], SDL_FreeCursor);
    g_clear_pointer(&self->handle, SDL_DestroyWindow);
    SDL_VideoQuit();
    SDL_Quit();
    g_free(self);
}

static void wake(void *context G_GNUC_UNUSED)
{
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

waker window_waker(window *self)
{
    return (waker){wake, self};
}

static bool paint(window *self, viewer *content)
{
    SDL_Surface *screen = SDL_GetWindowSurface(self->handle);
    if (!screen)
        return false;
    if (!self->image || cairo_image_surface_get_width(self->image) != screen->w ||
        cairo_image_surface_get_height(self->image) != screen->h) {
        cairo_surface_destroy(self->image);
        self->image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, screen->w, screen->h);
    }
    int width = 0;
    int height = 0;
    SDL_GetWindowSize(self->handle, &width, &height);
    self->zoom = fmin(self->wanted_zoom, fmin((double)width / VIEWER_LEAST_WIDTH,
                                              (double)height / VIEWER_LEAST_HEIGHT));
    viewer_paint(content, self->image, self->zoom * screen->w / width);

    SDL_ConvertPixels(screen->w, screen->h, SDL_PIXELFORMAT_RGB888,
                      cairo_image_surface_get_data(self->image),
                      cairo_image_surface_get_stride(self->image), screen->format->format,
                      screen->pixels, screen->pitch);
    /* This fails if the window was resized meanwhile, and then another frame follows. */
    SDL_UpdateWindowSurface(self->handle);
    return true;
}

static void dress(window *self, const viewer *content)
{
    if (g_strcmp0(SDL_GetWindowTitle(self->handle), viewer_title(content)) != 0)
        SDL_SetWindowTitle(self->handle, viewer_title(content));
    if (self->shape != viewer_pointer_shape(content)) {
        self->shape = viewer_pointer_shape(content);
        SDL_SetCursor(self->cursors[self->shape]);
    }
}

static bool await_event(SDL_Event *event, int64_t deadline)
{
    if (deadline == VIEWER_IDLE)
        return SDL_WaitEvent(event);
    const int64_t left = (deadline - g_get_monotonic_time()) / G_TIME_SPAN_MILLISECOND;
    return SDL_WaitEventTimeout(event, (int)MAX(left + 1, 0));
}

bool window_run(window *self, viewer *content, GError **error)
{
    bool exposed = true;
    while (!viewer_has_quit(content)) {
        const int64_t deadline = viewer_update(content, g_get_monotonic_time());
        if ((exposed || viewer_needs_paint(content)) && !paint(self, content))
            return sim_fail(error, "cannot draw in the window: %s", SDL_GetError());
        dress(self, content);

        exposed = false;
        SDL_Event event;
        for (bool more = await_event(&event, deadline); more; more = SDL_PollEvent(&event)) {
            if (event.type == SDL_QUIT)
                return true;
            /* A click goes to the frame that the events before it have led to. */
            if (event.type == SDL_MOUSEBUTTONDOWN && viewer_needs_paint(content))
                paint(self, content);
            exposed |= event.type == SDL_WINDOWEVENT;
            events_deliver(content, &event, self->zoom);
        }
    }
    return true;
}
