#include "frontends/cli/command.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "frontends/cli/json_output.h"
#include "frontends/cli/log.h"
#include "frontends/cli/pictures.h"
#include "frontends/cli/progress.h"
#include "frontends/cli/report.h"
#include "frontends/scenario/scenario.h"
#include "frontends/session/output_file.h"
#include "sim/error.h"
#include "sim/units.h"

typedef struct {
    options *given;
    pictures *images;
    sim_time at; /* SIM_NEVER for the end */
    gboolean json, log;
    char *at_text, *scenario;
} request;

static void request_clear(request *self)
{
    g_free(self->at_text);
    g_free(self->scenario);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(request, request_clear)

static const char examples[] =
    "Examples:\n"
    "  lcdsim replay capture.sr\n"
    "  lcdsim replay capture.sr --module char20x4 --at 1.5s --log\n"
    "  lcdsim replay capture.sal --map RS=0,E=1,DB4..DB7=2..5 --png screen.png\n"
    "  lcdsim replay trace.vcd.gz --resolution 0 --fosc 190kHz --json\n";

static bool check_scenario(const char *path, const char *capture_path, const char *module_path,
                           GError **error)
{
    if (strcmp(capture_path, "-") == 0 || strcmp(path, "-") == 0)
        return sim_fail(error, "--save-scenario: a scenario names its capture by the path between "
                               "them; give files for both");
    if (module_path && output_file_would_replace(path, module_path))
        return sim_fail(error, "--save-scenario: %s is the module; name another file", path);
    return !output_file_would_replace(path, capture_path) ||
           sim_fail(error, "--save-scenario: %s is the capture; name another file", path);
}

static bool parse_request(request *wanted, int *argc, char ***argv, GError **error)
{
    const GOptionEntry entries[] = {
        {"at", 0, 0, G_OPTION_ARG_FILENAME, &wanted->at_text, "Stop there instead of at the end",
         "TIME"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &wanted->json, "Print the report as JSON", NULL},
        {"log", 0, 0, G_OPTION_ARG_NONE, &wanted->log, "List every transaction", NULL},
        {"save-scenario", 0, 0, G_OPTION_ARG_FILENAME, &wanted->scenario,
         "Write a regression test that expects this result", "FILE"},
        {0}};
    const command_syntax syntax = {
        .operands = "CAPTURE",
        .summary = "Shows what the display showed, and which datasheet limits the firmware broke.\n"
                   "CAPTURE is a logic analyzer's file, or - for standard input.",
        .examples = examples,
        .entries = entries,
        .more_entries = pictures_entries(wanted->images),
        .simulation = wanted->given,
        .fewest_operands = 1,
        .most_operands = 1};
    if (!command_parse(&syntax, argc, argv, error) ||
        !pictures_check(wanted->images, (*argv)[1], wanted->json || wanted->log, error))
        return false;
    if (wanted->scenario &&
        !check_scenario(wanted->scenario, (*argv)[1], options_get(wanted->given, "module"), error))
        return false;
    if (!wanted->at_text || sim_parse_time(wanted->at_text, &wanted->at, error))
        return true;
    g_prefix_error(error, "--at: ");
    return false;
}

static size_t count_up_to(const sim_batch *batch, sim_time time)
{
    size_t count = batch->count;
    while (count > 0 && batch->edges[count - 1].time > time)
        count--;
    return count;
}

/* Feeds the edges up to the wanted time, and gives that time. */
static bool play(replay *run, sim_engine *engine, const request *wanted, sim_time *time,
                 GError **error)
{
    progress line = progress_start(!wanted->log || !isatty(STDOUT_FILENO));
    pictures_begin(wanted->images, run->display, wanted->at);
    sim_batch batch = {0};
    bool readable = true;
    while ((readable = replay_read(run, &batch, error)) && batch.count > 0 && !ferror(stdout)) {
        const size_t due = count_up_to(&batch, wanted->at);
        pictures_feed(wanted->images, engine, batch.edges, due);
        /* JSON also describes the capture as a whole. */
        if (due < batch.count && !wanted->json)
            break;
        progress_update(&line, run->source, batch.edges[0].time);
    }
    progress_finish(&line);

    *time = wanted->at == SIM_NEVER ? sim_engine_last_edge(engine).time : wanted->at;
    if (readable && batch.count == 0) {
        progress_warn_if_cut(run->source);
        if (wanted->at == SIM_NEVER)
            *time = sim_later(*time, capture_describe(run->source)->end);
    }
    return readable;
}

static bool has_violation(const sim_findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        if (findings->tallies[i].verdict == SIM_VIOLATION)
            return true;
    return false;
}

int replay_command(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(options) given = options_new();
    g_autoptr(pictures) images = pictures_new();
    g_auto(request) wanted = {.given = given, .images = images, .at = SIM_NEVER};
    if (!parse_request(&wanted, &argc, &argv, &error))
        return command_fail(error);
    g_autoptr(replay) run = replay_open(argv[1], given, false, &error);
    if (!run)
        return command_fail(error);

    g_autoptr(sim_engine) engine = sim_engine_new(&run->config);
    transaction_log log = {.config = &run->config, .as_json = wanted.json};
    if (wanted.log)
        sim_engine_listen(engine, log_begin(&log));
    sim_time time = 0;
    if (!play(run, engine, &wanted, &time, &error))
        return command_fail(error);
    if (ferror(stdout))
        return EXIT_BAD_INPUT;
    if (wanted.log)
        log_end(&log);

    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    g_autofree sim_outcome *outcome = g_new(sim_outcome, 1);
    sim_engine_draw(engine, time, picture);
    replay_conclude(run, given, engine, time, outcome);
    const report result = {run, given, engine, picture, outcome, time};
    const scenario_draft draft = {run->display, given, argv[1], NULL, engine, time, wanted.at_text};
    if (!pictures_save(images, &result, &error) ||
        (wanted.scenario && !scenario_save(&draft, wanted.scenario, &error)))
        return command_fail(error);
    if (wanted.json)
        json_print(report_to_json(&result), wanted.log);
    else if (!pictures_use_stdout(images))
        print_report(&result);
    return has_violation(&outcome->findings) ? EXIT_VIOLATION : EXIT_CLEAN;
}
