#include "frontends/viewer/sdl/events.h"

#include <string.h>

/* A key that types a character arrives as text instead, which suits every keyboard layout. */
static void deliver_key(viewer *content, const SDL_Keysym *key)
{
    const bool control = key->mod & (KMOD_CTRL | KMOD_GUI);
    const bool is_modifier = key->sym >= SDLK_LCTRL && key->sym <= SDLK_RGUI;
    const bool types = key->sym >= SDLK_SPACE && !(key->sym & SDLK_SCANCODE_MASK);
    if (is_modifier || (types && !control))
        return;
    const bool is_enter = key->sym == SDLK_RETURN || key->sym == SDLK_KP_ENTER;
    g_autofree char *name =
        g_strconcat(control ? "Ctrl+" : "", key->mod & KMOD_SHIFT ? "Shift+" : "",
                    is_enter ? "Enter" : SDL_GetKeyName(key->sym), NULL);
    if (strcmp(name, "Ctrl+V") != 0) {
        viewer_press_key(content, name);
        return;
    }
    char *text = SDL_GetClipboardText();
    viewer_paste(content, text);
    SDL_free(text);
}

static void deliver_wheel(viewer *content, const SDL_MouseWheelEvent *wheel)
{
    const ui_point notches = {wheel->preciseX, wheel->preciseY};
    viewer_turn_wheel(content, SDL_GetModState() & KMOD_SHIFT ? (ui_point){notches.x - notches.y, 0}
                                                              : notches);
}

void events_deliver(viewer *content, const SDL_Event *event, double zoom)
{
    switch (event->type) {
    case SDL_KEYDOWN:
        deliver_key(content, &event->key.keysym);
        break;
    case SDL_TEXTINPUT:
        viewer_type(content, event->text.text);
        break;
    case SDL_MOUSEMOTION:
        viewer_move_pointer(content, (ui_point){event->motion.x / zoom, event->motion.y / zoom});
        break;
    case SDL_MOUSEBUTTONDOWN:
        viewer_move_pointer(content, (ui_point){event->button.x / zoom, event->button.y / zoom});
        viewer_press_button(content, event->button.button == SDL_BUTTON_LEFT);
        break;
    case SDL_MOUSEBUTTONUP:
        viewer_release_button(content);
        break;
    case SDL_MOUSEWHEEL:
        deliver_wheel(content, &event->wheel);
        break;
    case SDL_DROPFILE:
        viewer_drop(content, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && !SDL_GetMouseState(NULL, NULL))
            viewer_move_pointer(content, UI_NOWHERE);
        break;
    default:
        break;
    }
}
