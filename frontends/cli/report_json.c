#include "frontends/cli/report.h"

#include "frontends/cli/json_output.h"
#include "frontends/session/words.h"
#include "sim/probe.h"

static cJSON *append_object(cJSON *array)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}

static void add_strings(cJSON *object, const char *key, char **strings, guint count)
{
    cJSON *array = cJSON_AddArrayToObject(object, key);
    for (guint i = 0; i < count; i++)
        cJSON_AddItemToArray(array, cJSON_CreateString(strings[i]));
}

static void add_codes(cJSON *screen, const sim_picture *picture)
{
    cJSON *rows = cJSON_AddArrayToObject(screen, "codes");
    for (size_t y = 0; y < picture->rows; y++) {
        cJSON *row = cJSON_CreateArray();
        for (size_t x = 0; x < picture->columns; x++) {
            const int16_t code = picture->cells[y * picture->columns + x].code;
            cJSON_AddItemToArray(row, code == SIM_UNKNOWN ? cJSON_CreateNull()
                                                          : cJSON_CreateNumber(code));
        }
        cJSON_AddItemToArray(rows, row);
    }
}

static void add_dots(cJSON *screen, const sim_picture *picture, bool rotated)
{
    g_autofree sim_picture *mounted = g_memdup2(picture, sizeof *picture);
    if (rotated)
        sim_picture_rotate(mounted);
    cJSON *rows = cJSON_AddArrayToObject(screen, "dots");
    char row[SIM_MAX_WIDTH + 1] = {0};
    for (size_t y = 0; y < mounted->height; y++) {
        for (size_t x = 0; x < mounted->width; x++)
            row[x] = ".#?"[mounted->dots[y * mounted->width + x]];
        cJSON_AddItemToArray(rows, cJSON_CreateString(row));
    }
}

static void add_segments(cJSON *screen, const report *result)
{
    const module *display = result->run->display;
    cJSON *lit = cJSON_AddArrayToObject(screen, "segments");
    for (size_t i = 0; i < display->segment_count; i++) {
        const module_segment *segment = &display->segments[i];
        if (result->picture->dots[segment->bit * result->picture->width + segment->address] ==
            SIM_DOT_ON)
            cJSON_AddItemToArray(lit, cJSON_CreateString(segment->name));
    }

    char ram[SIM_MAX_SEGMENT_LINES + 1] = {0};
    for (uint32_t address = 0; address < SIM_MAX_SEGMENT_LINES; address++) {
        const int32_t cell =
            display->controller->peek(sim_engine_state(result->engine), 0, address);
        ram[address] = "?0123456789abcdef"[cell + 1];
    }
    cJSON_AddStringToObject(screen, "ram", ram);
}

static void add_screen(cJSON *document, const report *result)
{
    cJSON *screen = cJSON_AddObjectToObject(document, "screen");
    cJSON_AddBoolToObject(screen, "on", result->picture->on);
    g_auto(GStrv) text = module_read_text(result->run->display, result->picture);
    if (text[0])
        add_strings(screen, "text", text, g_strv_length(text));
    if (result->picture->rows)
        add_codes(screen, result->picture);
    if (result->run->display->glass.kind == SIM_SEGMENT_GLASS)
        add_segments(screen, result);
    else
        add_dots(screen, result->picture, options_rotated(result->given));
}

static void add_finding(cJSON *findings, const report *result, const sim_tally *tally)
{
    const sim_config *config = sim_engine_config(result->engine);
    g_autofree char *message = words_tally(config, result->outcome, tally);
    cJSON *finding = append_object(findings);
    cJSON_AddStringToObject(finding, "rule", tally->rule);
    cJSON_AddStringToObject(finding, "verdict", sim_verdict_name(tally->verdict));
    cJSON_AddNumberToObject(finding, "count", (double)tally->count);
    json_add_time(finding, "first_ns", tally->first[0].time);
    cJSON_AddStringToObject(finding, "message", message);
    if (tally->follows)
        cJSON_AddStringToObject(finding, "follows", tally->follows);
    if (tally->verdict == SIM_UNRESOLVED)
        cJSON_AddNumberToObject(finding, "settling_rate_hz",
                                (double)sim_settling_rate(config, &tally->first[0]));
    if (options_ignore(result->given, tally->rule))
        cJSON_AddTrueToObject(finding, "ignored");
}

static void add_margin(cJSON *timing, const sim_margin *margin)
{
    cJSON *entry = append_object(timing);
    cJSON_AddStringToObject(entry, "rule", margin->rule);
    json_add_time(entry, "limit_ns", margin->limit);
    json_add_time(entry, "worst_ns", margin->worst);
    json_add_time(entry, "margin_ns", margin->margin);
    json_add_time(entry, "worst_at_ns", margin->time);
    cJSON_AddNumberToObject(entry, "checked", (double)margin->checked);
    cJSON_AddStringToObject(entry, "verdict", sim_verdict_name(margin->verdict));
}

cJSON *report_to_json(const report *result)
{
    const replay *run = result->run;
    const sim_outcome *outcome = result->outcome;
    const capture_info *info = capture_describe(run->source);
    g_autofree char *map = sim_wiring_text(&run->wiring, info);

    cJSON *document = json_new_document();
    cJSON_AddStringToObject(document, "module", run->display->name);
    cJSON_AddStringToObject(document, "controller", run->config.controller->name);
    cJSON_AddStringToObject(document, "bus", run->config.bus->name);
    cJSON_AddStringToObject(document, "map", map);
    cJSON_AddStringToObject(document, "start", run->config.running ? "running" : "power-on");
    json_add_time(document, "at_ns", result->time);
    json_add_capture(document, info, run->config.resolution, run->resolution_source, &run->wiring);
    add_screen(document, result);

    cJSON *findings = cJSON_AddArrayToObject(document, "findings");
    for (size_t i = 0; i < outcome->findings.count; i++)
        add_finding(findings, result, &outcome->findings.tallies[i]);
    cJSON *timing = cJSON_AddArrayToObject(document, "timing");
    for (size_t i = 0; i < outcome->margin_count; i++)
        add_margin(timing, &outcome->margins[i]);
    if (outcome->slowest_fosc_hz)
        cJSON_AddNumberToObject(document, "slowest_fosc_hz", (double)outcome->slowest_fosc_hz);
    add_strings(document, "assumptions", (char **)run->assumptions->pdata, run->assumptions->len);
    return document;
}
