/* Nanoseconds for each edge through the library, with every check on: a line for each controller.
 *
 * The traffic is the demo of the controller's usual module, played over and over. */
#include <lcdsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/scenario/scenario.h"
#include "models/controllers.h"

enum { EDGES_A_ROUND = 4 * 1000 * 1000, ROUNDS = 5 };

typedef struct {
    const char *module_name;
    char *settings;
    uint32_t pins;
    GArray *edges; /* of lcdsim_edge */
} traffic;

static void collect(void *edges, const sim_edge *edge)
{
    g_array_append_vals(edges, &(lcdsim_edge){edge->time / SIM_NS, edge->levels, edge->unknown}, 1);
}

static void require(bool holds, const char *module_name, const char *complaint)
{
    if (!holds) {
        fprintf(stderr, "%s: %s\n", module_name, complaint);
        exit(EXIT_FAILURE);
    }
}

static traffic record_demo(const char *module_name)
{
    const embedded_file *file = embedded_demos;
    while (file->name && strcmp(file->name, module_name) != 0)
        file++;
    require(file->name, module_name, "no demo");
    g_autoptr(scenario) demo = scenario_parse(file->name, file->text, file->length, NULL, NULL);
    require(demo, module_name, "the demo does not load");

    GArray *edges = g_array_new(FALSE, FALSE, sizeof(lcdsim_edge));
    g_auto(scenario_result) result = scenario_run(demo, &(scenario_settings){collect, edges});
    require(result.verdict == SCENARIO_PASSED, module_name, result.message);
    return (traffic){module_name, g_strconcat("--bus ", demo->config.bus->name, NULL), demo->pins,
                     edges};
}

static void play_as_batch(lcdsim *lcd, const traffic *demo)
{
    lcdsim_feed(lcd, &g_array_index(demo->edges, lcdsim_edge, 0), demo->edges->len);
}

static void play_pin_by_pin(lcdsim *lcd, const traffic *demo)
{
    uint32_t levels = 0;
    for (guint i = 0; i < demo->edges->len; i++) {
        const lcdsim_edge *edge = &g_array_index(demo->edges, lcdsim_edge, i);
        lcdsim_advance_to(lcd, edge->time_ns);
        uint32_t changed = i == 0 ? demo->pins : demo->pins & (levels ^ edge->levels);
        for (; changed; changed &= changed - 1)
            lcdsim_write(lcd, changed & -changed, edge->levels & changed & -changed);
        levels = edge->levels;
    }
}

static double time_round(const traffic *demo, void (*play)(lcdsim *, const traffic *))
{
    lcdsim *lcd = lcdsim_open(demo->module_name, demo->settings, NULL, 0);
    lcdsim_snapshot *start = lcdsim_take_snapshot(lcd);
    size_t played = 0;
    const gint64 began = g_get_monotonic_time();
    for (; played < EDGES_A_ROUND; played += demo->edges->len) {
        lcdsim_restore(lcd, start);
        play(lcd, demo);
    }
    const gint64 microseconds = g_get_monotonic_time() - began;

    require(!*lcdsim_error(lcd), demo->module_name, lcdsim_error(lcd));
    require(lcdsim_get_screen(lcd)->on && lcdsim_violations(lcd) == 0, demo->module_name,
            "the result is wrong");
    lcdsim_free_snapshot(start);
    lcdsim_close(lcd);
    return 1000.0 * (double)microseconds / (double)played;
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_time(const traffic *demo, void (*play)(lcdsim *, const traffic *))
{
    double times[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++)
        times[round] = time_round(demo, play);
    qsort(times, ROUNDS, sizeof times[0], compare);
    return times[ROUNDS / 2];
}

int main(void)
{
    for (const sim_controller *const *chip = all_controllers; *chip; chip++) {
        g_autoptr(module) display = module_default_for(*chip);
        const traffic demo = record_demo(display->name);
        printf("%-8s %5.1f ns per edge in batches, %5.1f pin by pin\n", (*chip)->name,
               median_time(&demo, play_as_batch), median_time(&demo, play_pin_by_pin));
        g_array_unref(demo.edges);
        g_free(demo.settings);
    }
    return EXIT_SUCCESS;
}
