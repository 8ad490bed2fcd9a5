/* A suite's results as TAP and as JUnit XML. Neither holds a duration, so equal runs give equal
 * files. */
#include <string.h>

#include "frontends/scenario/suite.h"
#include "sim/names.h"

void suite_write_tap_plan(FILE *out, const GArray *suite)
{
    fprintf(out, "TAP version 13\n1..%u\n", suite->len);
}

void suite_write_tap_entry(FILE *out, size_t index, const suite_entry *entry)
{
    const scenario_result *result = &entry->result;
    g_autofree char *plain = sim_plain_text(entry->path);
    g_autoptr(GString) name = g_string_new(plain);
    /* A # would start a directive such as SKIP. */
    g_string_replace(name, "\\", "\\\\", 0);
    g_string_replace(name, "#", "\\#", 0);
    fprintf(out, "%s %zu - %s\n", result->verdict == SCENARIO_PASSED ? "ok" : "not ok", index + 1,
            name->str);

    g_auto(GStrv) lines = g_strsplit(result->message ? result->message : "", "\n", -1);
    for (size_t i = 0; lines[i]; i++)
        fprintf(out, "# %s\n", lines[i]);
    if (result->warning)
        fprintf(out, "# warning: %s\n", result->warning);
}

/* XML has no way to write these two, even escaped. */
static char *escape(const char *text)
{
    g_autoptr(GString) allowed = g_string_new(text);
    g_string_replace(allowed, "\xEF\xBF\xBE", "\uFFFD", 0);
    g_string_replace(allowed, "\xEF\xBF\xBF", "\uFFFD", 0);
    return g_markup_escape_text(allowed->str, -1);
}

static void write_case(FILE *out, const suite_entry *entry)
{
    g_autofree char *plain = sim_plain_text(entry->path);
    g_autofree char *path = escape(plain);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    fprintf(out, "    <testcase classname=\"%s\" name=\"%s\" file=\"%s\"", folder, name, path);
    const scenario_result *result = &entry->result;
    if (result->verdict == SCENARIO_PASSED && !result->warning) {
        fputs("/>\n", out);
        return;
    }
    fputs(">\n", out);
    if (result->verdict != SCENARIO_PASSED) {
        const char *tag = result->verdict == SCENARIO_FAILED ? "failure" : "error";
        g_autofree char *message = escape(result->message);
        fprintf(out, "      <%s message=\"%.*s\">%s</%s>\n", tag, (int)strcspn(message, "\n"),
                message, message, tag);
    }
    if (result->warning) {
        g_autofree char *warning = escape(result->warning);
        fprintf(out, "      <system-err>%s</system-err>\n", warning);
    }
    fputs("    </testcase>\n", out);
}

void suite_write_junit(FILE *out, const GArray *suite)
{
    g_autofree char *counts =
        g_strdup_printf("tests=\"%u\" failures=\"%zu\" errors=\"%zu\"", suite->len,
                        suite_count(suite, SCENARIO_FAILED), suite_count(suite, SCENARIO_BROKEN));
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n"
            "  <testsuite name=\"lcdsim\" %s>\n",
            counts, counts);
    for (guint i = 0; i < suite->len; i++)
        write_case(out, &g_array_index(suite, suite_entry, i));
    fputs("  </testsuite>\n</testsuites>\n", out);
}
