#include "frontends/cli/command.h"

#include <inttypes.h>
#include <stdio.h>

#include "frontends/cli/json_output.h"
#include "frontends/cli/progress.h"
#include "frontends/cli/terminal.h"
#include "frontends/session/replay.h"
#include "sim/capture/period.h"
#include "sim/names.h"
#include "sim/units.h"

/* Reads to the end, since only then are the counts known. */
static bool read_through(capture *source, sim_time *period, GError **error)
{
    g_autoptr(GArray) opening = g_array_new(FALSE, FALSE, sizeof(sim_edge));
    progress line = progress_start(true);
    sim_batch batch = {0};
    bool readable = true;
    while ((readable = capture_read(source, &batch, error)) && batch.count > 0) {
        g_array_append_vals(opening, batch.edges,
                            (guint)MIN(batch.count, REPLAY_OPENING_EDGES - opening->len));
        progress_update(&line, source, batch.edges[0].time);
    }
    progress_finish(&line);

    const capture_info *info = capture_describe(source);
    *period = info->period_stated ? info->period
                                  : capture_infer_period((const sim_edge *)(void *)opening->data,
                                                         opening->len, info->quantum);
    return readable;
}

static void print_info(const char *path, const capture_info *info, sim_time period)
{
    g_autofree char *name = sim_plain_text(path);
    print_styled(STYLE_BOLD, "%s", name);
    putchar('\n');

    table *facts = table_new("ll");
    table_add(facts, STYLE_PLAIN, "Format\t%s", info->format);
    table_add(facts, STYLE_PLAIN, "Duration\t%s, from %s to %s",
              sim_duration_text(info->end - info->start).text, sim_instant_text(info->start).text,
              sim_instant_text(info->end).text);
    if (period)
        table_add(facts, STYLE_PLAIN, "Resolution\t%s (%s), %s", sim_duration_text(period).text,
                  sim_frequency_text((SIM_S + period / 2) / period).text,
                  info->period_stated ? "as the file states" : "going by the timestamps");
    else
        table_add(facts, STYLE_PLAIN, "Resolution\t%s",
                  info->period_stated ? "exact, as the file states" : "too few changes to tell");
    if (info->first_change == SIM_NEVER)
        table_add(facts, STYLE_PLAIN, "Changes\tnone");
    else
        table_add(facts, STYLE_PLAIN, "Changes\tfrom %s to %s",
                  sim_instant_text(info->first_change).text,
                  sim_instant_text(info->last_change).text);
    table_finish(facts);

    print_heading("Channels");
    table *channels = table_new("rlr");
    table_add(channels, STYLE_DIM, "Number\tName\tChanges");
    for (size_t i = 0; i < info->channel_count; i++) {
        const capture_channel *channel = &info->channels[i];
        table_add(channels, channel->changes ? STYLE_PLAIN : STYLE_DIM, "%d\t%s\t%" PRIu64,
                  channel->number, channel->name, channel->changes);
    }
    table_finish(channels);
}

static bool describe(const char *path, const char *rate, const char *layout, bool json,
                     GError **error)
{
    capture_options reading = {.layout = layout};
    if (rate && !sim_parse_frequency(rate, &reading.rate, error)) {
        g_prefix_error(error, "--rate: ");
        return false;
    }
    g_autoptr(capture) source = capture_open(path, &reading, error);
    sim_time period = 0;
    if (!source || !read_through(source, &period, error))
        return false;

    progress_warn_if_cut(source);
    const capture_info *info = capture_describe(source);
    if (json) {
        cJSON *document = json_new_document();
        json_add_capture(document, info, period, info->period_stated ? "file" : "timestamps", NULL);
        json_print(document, false);
    } else {
        print_info(path, info, period);
    }
    return true;
}

int info_command(int argc, char **argv)
{
    gboolean json = FALSE;
    g_autofree char *rate = NULL;
    g_autofree char *layout = NULL;
    const GOptionEntry entries[] = {{"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print JSON", NULL},
                                    {"rate", 0, 0, G_OPTION_ARG_FILENAME, &rate,
                                     "Sample rate of a file that states no times", "FREQ"},
                                    {"layout", 0, 0, G_OPTION_ARG_FILENAME, &layout,
                                     "Word size and mode of raw samples", "LAYOUT"},
                                    {0}};
    const command_syntax syntax = {
        .operands = "CAPTURE",
        .summary = "Describes a capture: its format, duration, resolution and channels.",
        .examples = "Examples:\n  lcdsim info capture.sr\n  lcdsim info samples.bin --rate 24MHz\n",
        .entries = entries,
        .fewest_operands = 1,
        .most_operands = 1};

    g_autoptr(GError) error = NULL;
    if (!command_parse(&syntax, &argc, &argv, &error) ||
        !describe(argv[1], rate, layout, json, &error))
        return command_fail(error);
    return EXIT_CLEAN;
}
