/* The screen and the findings, in the library's own types. */
#include "frontends/library/handle.h"
#include "frontends/session/words.h"

static void *keep(handle_results *results, void *block)
{
    g_ptr_array_add(results->screen_blocks, block);
    return block;
}

static void read_text(handle_results *results, const module *display, const sim_picture *picture)
{
    lcdsim_screen *screen = &results->screen;
    char **rows = keep(results, module_read_text(display, picture));
    for (; rows[screen->rows]; screen->rows++)
        keep(results, rows[screen->rows]);
    screen->text = (const char *const *)rows;

    const size_t cells = (size_t)picture->rows * picture->columns;
    int16_t *codes = keep(results, g_new(int16_t, cells));
    for (size_t i = 0; i < cells; i++)
        codes[i] = picture->cells[i].code;
    screen->columns = picture->columns;
    screen->codes = codes;
}

static void read_segments(handle_results *results, const module *display,
                          const sim_picture *picture)
{
    const char **lit = keep(results, g_new0(const char *, display->segment_count + 1));
    for (size_t i = 0; i < display->segment_count; i++) {
        const module_segment *segment = &display->segments[i];
        if (module_segment_is_lit(segment, picture))
            lit[results->screen.segment_count++] = segment->name;
    }
    results->screen.segments = lit;
}

static void read_dots(handle_results *results, const sim_picture *picture)
{
    const char **rows = keep(results, g_new0(const char *, picture->height + 1U));
    for (size_t y = 0; y < picture->height; y++) {
        char *row = keep(results, g_malloc0(picture->width + 1U));
        for (size_t x = 0; x < picture->width; x++)
            row[x] = ".#?"[picture->dots[y * picture->width + x]];
        rows[y] = row;
    }
    results->screen.dots = rows;
}

static void settle(lcdsim *lcd)
{
    if (lcd->host.pending)
        sim_host_flush(&lcd->host);
}

const lcdsim_screen *lcdsim_get_screen(lcdsim *lcd)
{
    if (!lcd)
        return NULL;
    handle_results *results = &lcd->results;
    if (results->screen_is_current)
        return &results->screen;
    settle(lcd);
    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    sim_engine_draw(lcd->host.engine, lcd->host.now, picture);

    g_ptr_array_set_size(results->screen_blocks, 0);
    results->screen =
        (lcdsim_screen){.on = picture->on, .width = picture->width, .height = picture->height};
    read_text(results, lcd->display, picture);
    read_segments(results, lcd->display, picture);
    if (options_rotated(lcd->given))
        sim_picture_rotate(picture);
    read_dots(results, picture);
    results->screen_is_current = true;
    return &results->screen;
}

static void read_findings(lcdsim *lcd)
{
    static const lcdsim_verdict verdicts[] = {[SIM_VIOLATION] = LCDSIM_VIOLATION,
                                              [SIM_WARNING] = LCDSIM_WARNING,
                                              [SIM_UNRESOLVED] = LCDSIM_UNRESOLVED,
                                              [SIM_NOTE] = LCDSIM_NOTE};
    handle_results *results = &lcd->results;
    settle(lcd);
    g_autofree sim_outcome *outcome = g_new(sim_outcome, 1);
    sim_engine_conclude(lcd->host.engine, lcd->host.now, outcome);
    options_excuse(lcd->given, &outcome->findings);

    g_ptr_array_set_size(results->messages, 0);
    results->finding_count = 0;
    for (size_t i = 0; i < outcome->findings.count; i++) {
        const sim_tally *tally = &outcome->findings.tallies[i];
        char *message = words_tally(sim_engine_config(lcd->host.engine), outcome, tally);
        g_ptr_array_add(results->messages, message);
        results->findings[results->finding_count++] =
            (lcdsim_finding){tally->rule, verdicts[tally->verdict], tally->count,
                             tally->first[0].time / SIM_NS, message};
    }
    results->findings_are_current = true;
}

const lcdsim_finding *lcdsim_get_finding(lcdsim *lcd, size_t index)
{
    if (!lcd)
        return NULL;
    if (!lcd->results.findings_are_current)
        read_findings(lcd);
    return index < lcd->results.finding_count ? &lcd->results.findings[index] : NULL;
}

size_t lcdsim_violations(lcdsim *lcd)
{
    size_t count = 0;
    const lcdsim_finding *finding = NULL;
    for (size_t i = 0; (finding = lcdsim_get_finding(lcd, i)); i++)
        count += finding->verdict == LCDSIM_VIOLATION;
    return count;
}
