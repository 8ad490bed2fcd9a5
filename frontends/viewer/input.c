/* Keys and the pointer. */
#include <string.h>

#include "frontends/viewer/commands.h"
#include "frontends/viewer/workbench.h"

enum { CLICK_SLACK = 3 }; /* how far the pointer may move in a click that could be a drag */

static void begin_event(viewer *self)
{
    g_clear_pointer(&self->notice, g_free);
    self->needs_paint = true;
}

static bool is_typing(const viewer *self)
{
    return self->benches.has_focus && viewer_bench(self) && !self->shown_overlay;
}

static bool menu_takes_key(viewer *self, const char *name)
{
    menu_state *menu = &self->menu;
    if (self->shown_overlay != MODULE_OVERLAY)
        return false;
    if (strcmp(name, "Down") == 0)
        menu->highlighted = (menu->highlighted + 1) % menu->count;
    else if (strcmp(name, "Up") == 0)
        menu->highlighted = (menu->highlighted + menu->count - 1) % menu->count;
    else if (strcmp(name, "Enter") == 0)
        commands_choose_module(self, (int64_t)menu->highlighted);
    else
        return false;
    return true;
}

void viewer_press_key(viewer *self, const char *name)
{
    g_autoptr(held_document) held G_GNUC_UNUSED = document_hold(viewer_run(self));
    begin_event(self);
    if (!menu_takes_key(self, name) && !(is_typing(self) && workbench_press_key(self, name)))
        commands_press(self, name);
}

void viewer_paste(viewer *self, const char *text)
{
    if (!is_typing(self))
        return;
    begin_event(self);
    workbench_type(self, text);
}

void viewer_type(viewer *self, const char *text)
{
    if (is_typing(self))
        viewer_paste(self, text);
    else
        viewer_press_key(self, strcmp(text, " ") == 0 ? "Space" : text);
}

/* The topmost hotspot under the pointer that `wants` accepts, or an empty one. */
static ui_hotspot hotspot_under(const viewer *self, bool (*wants)(const ui_hotspot *))
{
    const GArray *hotspots = self->canvas.hotspots;
    for (guint i = hotspots->len; i-- > 0;) {
        const ui_hotspot *each = &g_array_index(hotspots, ui_hotspot, i);
        if (ui_holds(each->visible, self->pointer.at) && (each->is_opaque || wants(each)))
            return *each;
    }
    return (ui_hotspot){0};
}

static bool wants_main_button(const ui_hotspot *hotspot)
{
    return hotspot->click || hotspot->tap || hotspot->drag;
}

static bool wants_other_button(const ui_hotspot *hotspot)
{
    return hotspot->pan;
}

static bool wants_wheel(const ui_hotspot *hotspot)
{
    return hotspot->wheel;
}

static void perform(viewer *self, const ui_hotspot *hotspot, ui_gesture_action *action,
                    ui_point moved)
{
    g_autoptr(held_document) held G_GNUC_UNUSED = document_hold(viewer_run(self));
    if (action)
        action(self, &(ui_gesture){hotspot->box, hotspot->value, self->pointer.at, moved});
    self->needs_paint = true;
}

void viewer_move_pointer(viewer *self, ui_point at)
{
    pointer_state *pointer = &self->pointer;
    const ui_point from = pointer->is_dragging ? pointer->at : pointer->pressed_at;
    const ui_point moved = {at.x - from.x, at.y - from.y};
    pointer->at = at;
    self->needs_paint = true;
    if (pointer->is_down && pointer->held.drag && hypot(moved.x, moved.y) > CLICK_SLACK)
        pointer->is_dragging = true;
    if (pointer->is_dragging)
        perform(self, &pointer->held, pointer->held.drag, moved);
}

void viewer_press_button(viewer *self, bool is_main)
{
    pointer_state *pointer = &self->pointer;
    ui_hotspot *held = &pointer->held;
    begin_event(self);
    *held = hotspot_under(self, is_main ? wants_main_button : wants_other_button);
    if (!is_main)
        *held = (ui_hotspot){held->box, held->value, .drag = held->pan, .shape = UI_SIDEWAYS};
    pointer->pressed_at = pointer->at;
    pointer->is_down = true;
    pointer->is_dragging = held->drag && !held->tap && !held->click;
    if (pointer->is_dragging)
        perform(self, held, held->drag, (ui_point){0});
}

void viewer_release_button(viewer *self)
{
    g_autoptr(held_document) run G_GNUC_UNUSED = document_hold(viewer_run(self));
    pointer_state *pointer = &self->pointer;
    const ui_hotspot held = pointer->held;
    const bool clicked =
        pointer->is_down && !pointer->is_dragging && ui_holds(held.visible, pointer->at);
    pointer->is_down = pointer->is_dragging = false;
    self->needs_paint = true;
    if (clicked && held.click)
        held.click(self, held.value);
    else if (clicked)
        perform(self, &held, held.tap, (ui_point){0});
}

void viewer_turn_wheel(viewer *self, ui_point notches)
{
    const ui_hotspot under = hotspot_under(self, wants_wheel);
    perform(self, &under, under.wheel, notches);
}

ui_shape viewer_pointer_shape(const viewer *self)
{
    return self->pointer.is_dragging ? self->pointer.held.shape
                                     : hotspot_under(self, wants_main_button).shape;
}
