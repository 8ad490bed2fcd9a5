/* Writes a run as a scenario, laid out for people to read and edit. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/scenario/expect.h"
#include "frontends/session/output_file.h"
#include "sim/names.h"

static void append_string(GString *out, const char *text)
{
    cJSON *string = cJSON_CreateStringReference(text);
    char *quoted = cJSON_PrintUnformatted(string);
    g_string_append(out, quoted);
    cJSON_free(quoted);
    cJSON_Delete(string);
}

/* On one line, or else one to a line. */
static void append_list(GString *out, const char *key, const GPtrArray *strings, bool as_lines)
{
    g_string_append_printf(out, ",\n      \"%s\": [%s", key, as_lines ? "\n        " : "");
    for (guint i = 0; i < strings->len; i++) {
        g_string_append(out, i == 0 ? "" : as_lines ? ",\n        " : ", ");
        append_string(out, strings->pdata[i]);
    }
    g_string_append(out, as_lines ? "\n      ]" : "]");
}

/* The folders that lead to a file, with links resolved, and then its own name. */
static char **parts_of(const char *path)
{
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    g_autofree char *folder = g_path_get_dirname(whole);
    g_autofree char *name = g_path_get_basename(whole);
    char resolved[PATH_MAX];
    g_autofree char *joined =
        g_build_filename(realpath(folder, resolved) ? resolved : folder, name, NULL);
    return g_strsplit(joined, "/", -1);
}

/* The way to `target` from the folder of `scenario_path`. */
static void append_path(GString *out, const char *target, const char *scenario_path)
{
    g_auto(GStrv) to = parts_of(target);
    g_auto(GStrv) from = parts_of(scenario_path);
    size_t shared = 0;
    while (to[shared + 1] && from[shared + 1] && strcmp(to[shared], from[shared]) == 0)
        shared++;

    /* Files with no folder in common are not going to move together. */
    const bool is_relative = shared > 1;
    g_autoptr(GString) path = g_string_new(NULL);
    for (size_t i = shared; is_relative && from[i + 1]; i++)
        g_string_append(path, "../");
    g_autofree char *rest = g_strjoinv("/", to + (is_relative ? shared : 0));
    append_string(out, g_string_append(path, rest)->str);
}

static void append_options(GString *out, const scenario_draft *draft, const char *path)
{
    const char *name = options_get(draft->given, "module");
    g_string_append(out, "  \"module\": ");
    if (name && !module_is_built_in(name))
        append_path(out, name, path);
    else
        append_string(out, draft->display->name);

    g_autofree option_spec *specs = options_specs();
    for (const option_spec *spec = specs; spec->name; spec++) {
        const char *value = options_get(draft->given, spec->name);
        const bool applies =
            draft->capture || sim_find_name(spec->name, options_about_captures) < 0;
        if (value && applies && strcmp(spec->name, "module") != 0) {
            g_string_append_printf(out, ",\n  \"%s\": ", spec->name);
            append_string(out, value);
        }
    }
}

static void append_text(GString *out, const module *display, const sim_picture *picture)
{
    g_auto(GStrv) text = module_read_text(display, picture);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    for (size_t i = 0; text[i]; i++)
        g_ptr_array_add(rows, text[i]);
    if (rows->len)
        append_list(out, "text", rows, rows->len > 1);
}

static void append_segments(GString *out, const module *display, const sim_picture *picture)
{
    g_autoptr(GPtrArray) lit = g_ptr_array_new();
    for (size_t i = 0; i < display->segment_count; i++) {
        const module_segment *segment = &display->segments[i];
        if (module_segment_is_lit(segment, picture))
            g_ptr_array_add(lit, segment->name);
    }
    append_list(out, "segments", lit, false);
}

static void append_dots(GString *out, const sim_picture *picture, bool rotated)
{
    g_autofree dot_art *art = expect_art_of(picture, rotated);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
    for (size_t y = 0; y < art->height; y++)
        g_ptr_array_add(rows, g_strndup(&art->dots[y * art->width], art->width));
    append_list(out, "dots", rows, true);
}

static void append_violations(GString *out, const scenario_draft *draft)
{
    g_autofree sim_outcome *outcome = g_new(sim_outcome, 1);
    sim_engine_conclude(draft->engine, draft->now, outcome);
    options_excuse(draft->given, &outcome->findings);
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    for (size_t i = 0; i < outcome->findings.count; i++) {
        const sim_tally *tally = &outcome->findings.tallies[i];
        if (tally->verdict == SIM_VIOLATION)
            g_ptr_array_add(rules, (gpointer)tally->rule);
    }
    append_list(out, "violations", rules, false);
}

static void append_expectation(GString *out, const scenario_draft *draft)
{
    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    sim_engine_draw(draft->engine, draft->now, picture);
    g_string_append_printf(out, "    {\"expect\": {\n      \"on\": %s",
                           picture->on ? "true" : "false");
    append_violations(out, draft);
    append_text(out, draft->display, picture);
    if (draft->display->segment_count)
        append_segments(out, draft->display, picture);
    else
        append_dots(out, picture, options_rotated(draft->given));
    g_string_append(out, "\n    }}\n");
}

bool scenario_save(const scenario_draft *draft, const char *path, GError **error)
{
    g_autoptr(GString) out = g_string_new("{\n  \"format\": 1,\n");
    append_options(out, draft, path);
    g_string_append(out, ",\n  \"steps\": [\n");
    if (draft->capture) {
        g_string_append(out, "    {\"replay\": ");
        append_path(out, draft->capture, path);
        if (draft->at) {
            g_string_append(out, ", \"at\": ");
            append_string(out, draft->at);
        }
        g_string_append(out, "},\n");
    }
    for (size_t i = 0; draft->steps && draft->steps[i]; i++)
        g_string_append_printf(out, "    %s,\n", draft->steps[i]);
    append_expectation(out, draft);
    g_string_append(out, "  ]\n}\n");
    return output_file_write(path, out->str, out->len, error);
}
