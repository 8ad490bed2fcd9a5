/* SDL's events in the viewer's terms. */
#ifndef FRONTENDS_VIEWER_SDL_EVENTS_H
#define FRONTENDS_VIEWER_SDL_EVENTS_H

#include <SDL.h>

#include "frontends/viewer/viewer.h"

/* `zoom` is the number of window coordinates to one of the viewer's units. */
void events_deliver(viewer *content, const SDL_Event *event, double zoom);

#endif
