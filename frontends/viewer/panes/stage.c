/* The glass, and what is behind the dot under the pointer. */
#include <string.h>

#include "frontends/viewer/commands.h"
#include "frontends/viewer/panes/panes.h"

enum { CAPTION_HEIGHT = 26, LEAST_WIDTH_FOR_A_DOT = 4 };

typedef struct {
    uint32_t x, y;
    sim_source cells[SIM_MAX_SOURCES];
    size_t count;
} pointed_dot;

static bool find_dot(viewer *self, ui_box box, ui_point at, pointed_dot *dot)
{
    const double scale = self->canvas.scale;
    const module_xy pixel = {(at.x - box.x) * scale, (at.y - box.y) * scale};
    if (!glass_renderer_pick(self->stage.renderer, pixel, &dot->x, &dot->y))
        return false;
    const sim_engine *engine = navigator_present(&self->place)->playhead.engine;
    const sim_config *config = sim_engine_config(engine);
    dot->count =
        config->controller->locate(sim_engine_state(engine), config, dot->x, dot->y, dot->cells);
    return true;
}

static void go_to_write(viewer *self, const ui_gesture *gesture)
{
    pointed_dot dot;
    if (!find_dot(self, gesture->box, gesture->at, &dot))
        return;
    if (!navigator_go_to_write(&self->place, dot.cells, dot.count))
        viewer_notify(self, "Nothing had been written there by this time");
}

static ui_box box_of_dot(const viewer *self, ui_box box, uint32_t x, uint32_t y)
{
    const module_box pixels = glass_renderer_box(self->stage.renderer, x, y);
    const double scale = self->canvas.scale;
    return (ui_box){box.x + pixels.x / scale, box.y + pixels.y / scale, pixels.width / scale,
                    pixels.height / scale};
}

/* Names what is pointed at, and returns the box around it: a segment, a character or a dot. */
static ui_box name_dot(viewer *self, ui_box box, const pointed_dot *dot, GString *into)
{
    const module *display = viewer_run(self)->display;
    const sim_glass *glass = &display->glass;
    const module_segment *segment = module_segment_at(display, dot->x, dot->y);
    if (glass->kind != SIM_CHARACTER_GLASS) {
        if (segment)
            g_string_printf(into, "Segment %s", segment->name);
        else
            g_string_printf(into, "Dot %u, %u", dot->x, dot->y);
        return box_of_dot(self, box, dot->x, dot->y);
    }
    const uint32_t width = glass->width / glass->columns;
    const uint32_t height = glass->height / glass->rows;
    const uint32_t column = dot->x / width;
    const uint32_t row = dot->y / height;
    g_string_printf(into, "Row %u, column %u", row, column);
    const ui_box a = box_of_dot(self, box, column * width, row * height);
    const ui_box b = box_of_dot(self, box, (column + 1) * width - 1, (row + 1) * height - 1);
    return (ui_box){fmin(a.x, b.x), fmin(a.y, b.y), fabs(a.x - b.x) + a.width,
                    fabs(a.y - b.y) + a.height};
}

static void paint_pointed_dot(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    pointed_dot dot;
    if (!ui_hovers(canvas, box) || self->loading.error ||
        !find_dot(self, box, canvas->pointer, &dot))
        return;
    g_autoptr(GString) tip = g_string_new(NULL);
    const ui_box ring = ui_inset(name_dot(self, box, &dot, tip), -3, -3);
    g_string_append_c(tip, '\n');
    describe_cells(self, dot.cells, dot.count, tip);

    ui_outline(canvas, ui_inset(ring, -1, -1), 4, ui_faded(0, 0.6));
    ui_outline(canvas, ring, 3, UI_AMBER);
    ui_outline(canvas, ui_inset(ring, 1, 1), 2, UI_AMBER);
    ui_set_tip(canvas, ui_inset(ring, 0, -UI_GAP), "%s", tip->str);
}

static cairo_surface_t *glass_image(viewer *self, ui_box box)
{
    stage_state *stage = &self->stage;
    const document *run = viewer_run(self);
    const glass_view view = {(int)CLAMP(box.width * self->canvas.scale, 1, GLASS_MAX_PIXELS),
                             (int)CLAMP(box.height * self->canvas.scale, 1, GLASS_MAX_PIXELS),
                             options_rotated(run->given), stage->close_up};
    if (view.width != stage->view.width || view.height != stage->view.height ||
        view.close_up != stage->view.close_up)
        g_clear_pointer(&stage->renderer, glass_renderer_free);
    if (!stage->renderer) {
        stage->renderer = glass_renderer_new(run->display, view);
        stage->view = view;
        stage->image = NULL;
    }
    const moment *present = navigator_present(&self->place);
    if (!stage->image || stage->visit != self->place.visits)
        stage->image = glass_renderer_draw(stage->renderer, &present->frame, stage->contrast);
    stage->visit = self->place.visits;
    return stage->image;
}

/* Why the glass may not show what the user expects. */
static void paint_caption(viewer *self, ui_box box)
{
    const moment *present = navigator_present(&self->place);
    const char *caption = NULL;
    if (self->place.is_playing)
        return;
    if (present->lags)
        caption = "The liquid crystal is still catching up. Press L to see the driven dots.";
    else if (!present->picture.on && viewer_bench(self))
        caption = "The display is off. Press I to initialise it, or D for a demo.";
    else if (!present->picture.on)
        caption = "The display is off at this time.";
    if (caption)
        ui_text(&self->canvas, box, (ui_style){UI_SMALL, UI_FAINT, UI_CENTRE}, caption);
}

static ui_box fit_module(const module *display, ui_box box, bool close_up)
{
    const double aspect = glass_aspect(display, close_up);
    return ui_centred(box, fmin(box.width, box.height * aspect),
                      fmin(box.height, box.width / aspect));
}

void paint_stage(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const module *display = viewer_run(self)->display;
    paint_caption(self, ui_cut_bottom(&box, CAPTION_HEIGHT));
    ui_cut_top(&box, round(fmin(CAPTION_HEIGHT, box.height / 24)));
    box = ui_inset(box, 2 * UI_MARGIN, 0);
    if (!self->stage.close_up_chosen)
        self->stage.close_up =
            fit_module(display, box, false).width < LEAST_WIDTH_FOR_A_DOT * display->glass.width;
    box = fit_module(display, box, self->stage.close_up);
    box.x = ui_snap(canvas, box.x);
    box.y = ui_snap(canvas, box.y);

    cairo_save(canvas->cairo);
    cairo_identity_matrix(canvas->cairo);
    cairo_set_source_surface(canvas->cairo, glass_image(self, box), round(box.x * canvas->scale),
                             round(box.y * canvas->scale));
    cairo_paint(canvas->cairo);
    cairo_restore(canvas->cairo);

    ui_add_hotspot(canvas, (ui_hotspot){box, .tap = go_to_write, .shape = UI_CROSSHAIR});
    paint_pointed_dot(self, box);
}
