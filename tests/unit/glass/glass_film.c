#include <math.h>

#include "frontends/glass/film.h"
#include "sim/host.h"
#include "tests/support/modules.h"
#include "tests/support/test.h"

/* The C81B rises in 200 ms and falls in 300. Its first dot is the one that is watched. */
enum { DISPLAY_OFF = 0x08, DISPLAY_ON = 0x0C, BLINK_ON = 0x0D, HOME = 0x80, SHIFT = 0x18 };

typedef struct {
    module *display;
    sim_engine *engine;
    sim_host host;
    GArray *edges;
} recording;

static void keep_edge(void *edges, const sim_edge *edge)
{
    g_array_append_vals(edges, edge, 1);
}

static void send_at(recording *self, sim_time time, sim_access access, uint8_t byte)
{
    sim_host_wait(&self->host, sim_later(0, time - self->host.now));
    sim_host_transfer(&self->host, &(sim_transfer){.access = access, .bytes = &byte, .count = 1});
    sim_host_flush(&self->host);
}

/* Puts a full block in the first cell, with the display still off. */
static recording *recording_new(void)
{
    recording *self = g_new0(recording, 1);
    self->display = load_module("c81b");
    const sim_config config = module_config(self->display);
    self->engine = sim_engine_new(&config);
    self->edges = g_array_new(FALSE, FALSE, sizeof(sim_edge));
    sim_host_init(&self->host, self->engine, config.bus->idle);
    sim_host_record(&self->host, keep_edge, self->edges);
    send_at(self, 0, SIM_COMMAND, 0x30);
    send_at(self, 0, SIM_DATA, 0xFF);
    return self;
}

static void recording_free(recording *self)
{
    g_array_unref(self->edges);
    sim_engine_free(self->engine);
    module_free(self->display);
    g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(recording, recording_free)

/* Plays to `end` in batches. With `restless`, it looks after each and goes on from a snapshot. */
static glass_frame *play(const recording *self, sim_time end, size_t batch, bool restless)
{
    const sim_config config = module_config(self->display);
    g_autoptr(sim_engine) engine = sim_engine_new(&config);
    g_autoptr(glass_film) film = glass_film_new(self->display);
    glass_frame *frame = g_new0(glass_frame, 1);
    const sim_edge *edges = &g_array_index(self->edges, sim_edge, 0);
    size_t count = 0;
    while (count < self->edges->len && edges[count].time <= end)
        count++;

    for (size_t fed = 0; fed < count; fed += batch) {
        glass_film_feed(film, engine, edges + fed, MIN(batch, count - fed));
        if (restless) {
            glass_film_look(film, engine, sim_engine_last_edge(engine).time + SIM_S, frame);
            glass_film *copy = glass_film_copy(film);
            glass_film_free(film);
            film = copy;
        }
    }
    glass_film_look(film, engine, end, frame);
    return frame;
}

static double level_at(const recording *self, sim_time time)
{
    g_autofree glass_frame *frame = play(self, time, self->edges->len, false);
    return frame->lit[0] / (double)GLASS_FULL;
}

/* From the first time that the level is 10 % of the way to `goal`, to the first at 90 %. */
static double response_ms(const recording *self, sim_time from, double goal)
{
    sim_time time = from;
    while (fabs(level_at(self, time) - goal) > 0.9)
        time += SIM_MS;
    const sim_time start = time;
    while (fabs(level_at(self, time) - goal) > 0.1)
        time += SIM_MS;
    return (double)(time - start) / SIM_MS;
}

TEST(dots_take_the_modules_rise_and_fall_times)
{
    g_autoptr(recording) run = recording_new();
    send_at(run, SIM_S, SIM_COMMAND, DISPLAY_ON);
    send_at(run, 5 * SIM_S, SIM_COMMAND, DISPLAY_OFF);
    ck_assert_double_eq(level_at(run, SIM_S), 0);
    ck_assert_double_eq_tol(response_ms(run, SIM_S, 1), 200, 4);
    ck_assert_double_eq(level_at(run, 5 * SIM_S), 1);
    ck_assert_double_eq_tol(response_ms(run, 5 * SIM_S, 0), 300, 4);
}

TEST(a_brief_flash_is_faint)
{
    g_autoptr(recording) run = recording_new();
    send_at(run, 995 * SIM_MS, SIM_COMMAND, DISPLAY_ON);
    send_at(run, 1015 * SIM_MS, SIM_COMMAND, DISPLAY_OFF);
    ck_assert_double_eq_tol(level_at(run, 1020 * SIM_MS), 1 - pow(9, -20.0 / 200), 0.01);
}

TEST(a_frame_says_how_long_it_lasts)
{
    g_autoptr(recording) run = recording_new();
    send_at(run, SIM_S, SIM_COMMAND, DISPLAY_ON);
    g_autofree glass_frame *moving = play(run, 1100 * SIM_MS, 1, false);
    g_autofree glass_frame *settled = play(run, 3 * SIM_S, 1, false);
    ck_assert_int_eq(moving->until, 1100 * SIM_MS);
    ck_assert_int_eq(settled->until, SIM_NEVER);
}

TEST_LOOP(batches_looks_and_snapshots_change_nothing, 8)
{
    g_autoptr(recording) run = recording_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(_i);
    static const uint8_t commands[] = {DISPLAY_OFF, DISPLAY_ON, BLINK_ON, HOME, SHIFT, 0x30, 0x38};
    for (int i = 0; i < 40; i++) {
        const sim_time pause = g_rand_int_range(random, 0, i % 8 ? 30000 : 4000000) * SIM_US;
        send_at(run, run->host.now + pause, SIM_COMMAND,
                commands[g_rand_int(random) % SIM_COUNT(commands)]);
        send_at(run, 0, SIM_DATA, (uint8_t)g_rand_int(random));
    }
    const sim_time end = run->host.now + 33 * SIM_MS;
    g_autofree glass_frame *straight = play(run, end, run->edges->len, false);
    g_autofree glass_frame *broken = play(run, end, 1 + 3 * _i, true);
    ck_assert_int_eq(straight->until, end);
    ck_assert_mem_eq(straight->lit, broken->lit, 320);
    ck_assert_mem_eq(straight->scanned, broken->scanned, 8);
    ck_assert_double_eq(straight->drive.on, broken->drive.on);
}

/* Sampled tick by tick, this would run into the suite's time limit. */
TEST(weeks_of_blinking_end_as_seconds_do)
{
    g_autoptr(recording) run = recording_new();
    send_at(run, 0, SIM_COMMAND, 0x01);
    send_at(run, 0, SIM_COMMAND, BLINK_ON);
    const sim_config config = module_config(run->display);
    const sim_time phase = sim_clocks(&config, 102400);
    for (int64_t lit = 0; lit < 2; lit++) {
        /* Halfway through a phase, so that the ticks fall within 10 ms of the same places. */
        const double early = level_at(run, (20 + lit) * phase + phase / 2);
        const double late = level_at(run, (5000000 + lit) * phase + phase / 2);
        ck_assert_double_eq_tol(early, late, 0.02);
        ck_assert_double_eq_tol(late, lit ? 0.88 : 0.25, 0.03);
    }
}

TEST(a_film_starts_settled)
{
    g_autoptr(recording) run = recording_new();
    send_at(run, 0, SIM_COMMAND, DISPLAY_ON);
    g_autoptr(glass_film) film = glass_film_new(run->display);
    g_autofree glass_frame *frame = g_new(glass_frame, 1);
    glass_film_look(film, run->engine, run->host.now, frame);
    ck_assert_int_eq(frame->lit[0], GLASS_FULL);
}
