#include "frontends/cli/command.h"

#include "frontends/cli/terminal.h"
#include "frontends/scenario/suite.h"
#include "frontends/session/output_file.h"
#include "sim/error.h"

enum { MOST_JOBS = 256 };

typedef struct {
    options *overrides;
    gboolean tap, update;
    char *junit, *vcd, *diffs, *jobs_text, *shard_text;
    unsigned jobs, shard, shard_count;
} request;

static void request_clear(request *self)
{
    options_free(self->overrides);
    g_free(self->junit);
    g_free(self->vcd);
    g_free(self->diffs);
    g_free(self->jobs_text);
    g_free(self->shard_text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(request, request_clear)

static const char examples[] = "Examples:\n"
                               "  lcdsim test scenarios/\n"
                               "  lcdsim test scenarios/ --shard 2/4 --junit results.xml\n"
                               "  lcdsim test scenarios/ --fosc 190kHz\n"
                               "  lcdsim test boot.json --vcd pins.vcd\n";

static bool read_count(const char *text, unsigned most, unsigned *count)
{
    guint64 number = 0;
    const bool valid = text && g_ascii_string_to_unsigned(text, 10, 1, most, &number, NULL);
    *count = (unsigned)number;
    return valid;
}

static bool is_standard_output(const char *path)
{
    return g_strcmp0(path, "-") == 0;
}

static bool check_request(request *wanted, GError **error)
{
    wanted->jobs = MIN(g_get_num_processors(), MOST_JOBS);
    if (wanted->jobs_text && !read_count(wanted->jobs_text, MOST_JOBS, &wanted->jobs))
        return sim_fail(error, "--jobs: \"%.40s\" will not do; give a number from 1 to %d",
                        wanted->jobs_text, MOST_JOBS);

    g_auto(GStrv) shard = g_strsplit(wanted->shard_text ? wanted->shard_text : "1/1", "/", 2);
    if (!shard[0] || !read_count(shard[1], G_MAXINT, &wanted->shard_count) ||
        !read_count(shard[0], wanted->shard_count, &wanted->shard))
        return sim_fail(error, "--shard: \"%.40s\" will not do; write I/N, with I from 1 to N",
                        wanted->shard_text);

    if (wanted->tap + is_standard_output(wanted->junit) + is_standard_output(wanted->vcd) > 1)
        return sim_fail(error, "only one of --tap, --junit and --vcd can go to standard output; "
                               "name a file");
    return true;
}

static bool parse_request(request *wanted, int *argc, char ***argv, GError **error)
{
    const GOptionArg text = G_OPTION_ARG_FILENAME;
    const GOptionEntry entries[] = {
        {"update", 0, 0, G_OPTION_ARG_NONE, &wanted->update, "Rewrite golden pictures", NULL},
        {"tap", 0, 0, G_OPTION_ARG_NONE, &wanted->tap, "Print the results as TAP", NULL},
        {"junit", 0, 0, text, &wanted->junit, "Write the results as JUnit XML", "FILE"},
        {"vcd", 0, 0, text, &wanted->vcd, "Record the pins of a single scenario", "FILE"},
        {"diffs", 0, 0, text, &wanted->diffs, "Put difference images there", "FOLDER"},
        {"jobs", 'j', 0, text, &wanted->jobs_text, "Run N at once; default: one a core", "N"},
        {"shard", 0, 0, text, &wanted->shard_text, "Run the I-th of N equal shares", "I/N"},
        {0}};
    const command_syntax syntax = {
        .operands = "PATH...",
        .summary = "Runs scenario files, and the .json files anywhere under folders.\n"
                   "A simulation option given here replaces that of every scenario.",
        .examples = examples,
        .entries = entries,
        .simulation = wanted->overrides,
        .fewest_operands = 1,
        .most_operands = G_MAXINT};
    return command_parse(&syntax, argc, argv, error) && check_request(wanted, error);
}

static bool prints_text(const request *wanted)
{
    return !wanted->tap && !is_standard_output(wanted->junit) && !is_standard_output(wanted->vcd);
}

static void print_entry(void *context, size_t index, const suite_entry *entry)
{
    const request *wanted = context;
    const scenario_result *result = &entry->result;
    if (wanted->tap)
        suite_write_tap_entry(stdout, index, entry);
    if (result->warning)
        fprintf(stderr, "lcdsim: warning: %s\n", result->warning);
    if (result->verdict == SCENARIO_BROKEN) {
        command_fail(&(GError){.message = result->message});
    } else if (result->verdict == SCENARIO_FAILED && prints_text(wanted)) {
        print_styled(STYLE_RED, "FAIL");
        printf(" %s\n\n", result->message);
    } else if (result->verdict == SCENARIO_FAILED && is_standard_output(wanted->vcd)) {
        fprintf(stderr, "FAIL %s\n", result->message);
    }
}

static void print_summary(const GArray *suite)
{
    const size_t passed = suite_count(suite, SCENARIO_PASSED);
    const size_t failed = suite_count(suite, SCENARIO_FAILED);
    const size_t broken = suite_count(suite, SCENARIO_BROKEN);
    size_t updated = 0;
    for (guint i = 0; i < suite->len; i++)
        updated += g_array_index(suite, suite_entry, i).result.updated;

    g_autoptr(GString) line = g_string_new(NULL);
    g_string_printf(line, "%u scenario%s: %zu passed", suite->len, suite->len == 1 ? "" : "s",
                    passed);
    if (failed)
        g_string_append_printf(line, ", %zu failed", failed);
    if (broken)
        g_string_append_printf(line, ", %zu could not run", broken);
    if (updated)
        g_string_append_printf(line, "; %zu golden picture%s written", updated,
                               updated == 1 ? "" : "s");
    print_styled(passed == suite->len ? STYLE_GREEN : STYLE_RED, "%s", line->str);
    putchar('\n');
}

static bool spares_scenarios(const char *path, const GArray *suite, GError **error)
{
    for (guint i = 0; path && i < suite->len; i++)
        if (output_file_would_replace(path, g_array_index(suite, suite_entry, i).path))
            return sim_fail(error, "%s is one of the scenarios; name another file to write", path);
    return !path || !output_file_is_json(path) ||
           sim_fail(error, "%s would be overwritten; name a file to write after the option", path);
}

static GArray *find_suite(const request *wanted, char **paths, GError **error)
{
    g_autoptr(GArray) suite = suite_find((const char *const *)paths, error);
    if (!suite || !spares_scenarios(wanted->junit, suite, error) ||
        !spares_scenarios(wanted->vcd, suite, error))
        return NULL;
    suite_keep_shard(suite, wanted->shard, wanted->shard_count);
    if (!wanted->vcd || suite->len == 1)
        return g_steal_pointer(&suite);
    sim_set_error(error, "--vcd records one scenario, but there are %u; name a single file",
                  suite->len);
    return NULL;
}

static bool would_lose_input(const GArray *suite)
{
    for (guint i = 0; i < suite->len; i++)
        if (g_array_index(suite, suite_entry, i).reads_an_output)
            return true;
    return false;
}

int test_command(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_auto(request) wanted = {options_new()};
    if (!parse_request(&wanted, &argc, &argv, &error))
        return command_fail(error);
    g_autoptr(GArray) suite = find_suite(&wanted, argv + 1, &error);
    g_autoptr(output_file) junit =
        suite && wanted.junit ? output_file_open(wanted.junit, &error) : NULL;
    if (error)
        return command_fail(error);

    g_autoptr(GHashTable) goldens = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    const suite_settings settings = {
        .overrides = wanted.overrides,
        .each = {.goldens = wanted.update ? goldens : NULL, .diff_folder = wanted.diffs},
        .vcd = wanted.vcd,
        .junit = wanted.junit,
        .jobs = wanted.jobs,
    };
    if (wanted.tap)
        suite_write_tap_plan(stdout, suite);
    suite_run(suite, &settings, print_entry, &wanted);
    if (prints_text(&wanted))
        print_summary(suite);
    if (junit && !would_lose_input(suite)) {
        suite_write_junit(junit->stream, suite);
        if (!output_file_commit(junit, &error))
            return command_fail(error);
    }
    if (suite_count(suite, SCENARIO_BROKEN))
        return EXIT_BAD_INPUT;
    return suite_count(suite, SCENARIO_FAILED) ? EXIT_VIOLATION : EXIT_CLEAN;
}
