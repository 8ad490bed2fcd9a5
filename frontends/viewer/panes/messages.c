/* What the viewer has to say: errors, progress and notices. */
#include "frontends/viewer/commands.h"
#include "frontends/viewer/loading.h"
#include "frontends/viewer/panes/panes.h"

enum { WIDEST_MESSAGE = 600, PROGRESS_WIDTH = 320, PROGRESS_HEIGHT = 58, MOST_ERROR_LINES = 8 };

static void paint_error_buttons(viewer *self, ui_box row)
{
    const source *from = loading_source(self);
    const bool is_file = from && from->path && loader_kind_of(from->path) != DOCUMENT_PIPE;
    const struct {
        command_id id;
        const char *label;
        bool applies;
    } offers[] = {{COMMAND_RELOAD, "Try again", is_file},
                  {COMMAND_MODULE, "Choose a module", is_file || !from},
                  {COMMAND_BENCH, "Go to the bench", from && !viewer_run(self)}};
    for (size_t i = 0; i < SIM_COUNT(offers); i++) {
        ui_button button = command_button(self, offers[i].id, false);
        button =
            (ui_button){button.icon, offers[i].label, NULL, UI_FRAMED, button.click, button.value};
        if (!offers[i].applies)
            continue;
        ui_button_left(&self->canvas, &row, button);
        ui_cut_left(&row, UI_GAP / 2.0);
    }
}

/* At `share` of the way down the free height of `area`. */
static void paint_error(viewer *self, ui_box area, double share)
{
    ui_canvas *canvas = &self->canvas;
    const double width = fmin(WIDEST_MESSAGE, area.width);
    g_auto(GStrv) lines = ui_wrap(canvas, UI_BODY, width - 2 * UI_MARGIN - UI_CONTROL,
                                  MOST_ERROR_LINES, self->loading.error);
    const double height = ui_lines_height(lines) + 2 * UI_CONTROL + UI_GAP + 2 * UI_MARGIN;
    ui_box box = ui_centred(area, width, height);
    box.y = round(area.y + fmax(0, area.height - height) * share);
    ui_add_hotspot(canvas, (ui_hotspot){box, .is_opaque = true});
    ui_fill_round(canvas, box, UI_RADIUS + 2, UI_PANEL);
    ui_outline(canvas, box, UI_RADIUS + 2, ui_faded(UI_RED, 0.6));

    box = ui_inset(box, UI_MARGIN, UI_MARGIN);
    box.y -= UI_GAP / 2.0;
    ui_box title = ui_cut_top(&box, UI_CONTROL);
    ui_paint_icon(canvas, ui_cut_left(&title, UI_ICON_SIZE), UI_ICON_ALERT, UI_RED);
    ui_cut_left(&title, UI_CONTROL - UI_ICON_SIZE);
    if (viewer_run(self))
        ui_button_right(canvas, &title, command_button(self, COMMAND_DISMISS, false));
    const bool in_part = viewer_run(self) && viewer_run(self)->error && !self->loading.wanted;
    ui_text(canvas, title, (ui_style){UI_STRONG, UI_INK},
            in_part ? "Only the start could be read" : "This cannot be opened");

    ui_cut_left(&box, UI_CONTROL);
    ui_lines(canvas, &box, (ui_style){UI_BODY, UI_MUTED}, lines);
    ui_cut_top(&box, UI_GAP + UI_GAP / 2.0);
    paint_error_buttons(self, ui_cut_top(&box, UI_CONTROL));
}

static void paint_progress(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const document *loading = self->loading.incoming ? self->loading.incoming : viewer_run(self);
    double progress = 0;
    if (!loading_progress(self, &progress))
        return;
    box = ui_centred(box, PROGRESS_WIDTH, PROGRESS_HEIGHT);
    ui_card(canvas, box);
    box = ui_inset(box, UI_MARGIN, UI_MARGIN - 2);

    ui_box line = ui_cut_top(&box, UI_ROW);
    g_autofree char *percent = g_strdup_printf("%.0f %%", 100 * progress);
    if (progress >= 0)
        ui_flow(canvas, &line, (ui_style){UI_CODE, UI_MUTED, UI_RIGHT}, percent);
    ui_printf(canvas, line, (ui_style){UI_BODY, UI_INK}, "%s %s",
              loading->kind == DOCUMENT_PIPE ? "Waiting for traffic on" : "Reading", loading->name);

    ui_box bar = ui_cut_bottom(&box, 6);
    ui_fill_round(canvas, bar, 3, UI_WELL);
    bar.width = fmax(bar.height, bar.width * progress);
    ui_fill_round(canvas, bar, 3, UI_ACCENT);
}

static void paint_notice(viewer *self, ui_box area)
{
    ui_canvas *canvas = &self->canvas;
    if (!self->notice)
        return;
    const double width = fmin(fmin(WIDEST_MESSAGE, area.width),
                              ui_text_width(canvas, UI_BODY, self->notice) + 2 * UI_MARGIN);
    g_auto(GStrv) lines = ui_wrap(canvas, UI_BODY, width - 2 * UI_MARGIN, 4, self->notice);
    const double height = ui_lines_height(lines) + 2 * UI_GAP;
    ui_box box = ui_centred(ui_cut_bottom(&area, height), width, height);
    ui_card(canvas, box);
    if (self->notice_is_bad)
        ui_outline(canvas, box, UI_RADIUS + 2, UI_RED);
    box = ui_inset(box, UI_MARGIN, UI_GAP);
    ui_lines(canvas, &box, (ui_style){UI_BODY, UI_INK}, lines);
}

void paint_placeholder(viewer *self, ui_box box)
{
    box = ui_inset(box, UI_MARGIN, UI_MARGIN);
    if (self->loading.error)
        paint_error(self, box, 0.4);
    else
        paint_progress(self, box);
    paint_notice(self, box);
}

void paint_messages(viewer *self, ui_box box)
{
    box = ui_inset(box, UI_MARGIN, UI_GAP);
    if (self->loading.error)
        paint_error(self, box, 0);
    else
        paint_progress(self, (ui_box){box.x, box.y, box.width, PROGRESS_HEIGHT});
    paint_notice(self, box);
}
