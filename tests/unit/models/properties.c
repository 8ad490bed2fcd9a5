/* What must hold for every controller on every bus, tried on seeded random traffic. */
#include "frontends/session/words.h"
#include "sim/host.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

enum { SEEDS = 3 };

static const struct {
    const char *module, *settings;
} setups[] = {
    {"gdm1602s", "bus=8bit"}, {"char20x4", "bus=4bit"},
    {"c81b", "via=pcf8574"},  {"char16x1", "start=running resolution=1us"},
    {"gdm076", ""},           {"pdc6x1", "start=running resolution=1us"},
    {"abg240128", ""},        {"abg240128", "start=running tie=FS=1 ram=64k busy=accept"},
    {"gh12864", "bus=8080"},  {"gh12864", "bus=6800 start=running"},
    {"gh12864", "bus=s8"},    {"gh12864", "bus=s9 power-on=1ms resolution=100ns"},
};

static void random_transfers(rig *lcd, GRand *random, int count)
{
    for (int i = 0; i < count; i++) {
        uint8_t bytes[3];
        for (size_t j = 0; j < sizeof bytes; j++)
            bytes[j] = (uint8_t)g_rand_int(random);
        const sim_transfer transfer = {(sim_access)g_rand_int_range(random, 0, 4), bytes,
                                       (size_t)g_rand_int_range(random, 1, 4), bytes[0] % 32};
        sim_host_transfer(&lcd->host, &transfer);
    }
}

static void noise(rig *lcd, GRand *random, int count)
{
    const uint32_t pins = sim_bus_pins(sim_engine_config(lcd->engine)->bus);
    for (int i = 0; i < count; i++) {
        const uint32_t often = g_rand_int(random);
        const uint32_t flips = often & g_rand_int(random) & pins;
        const sim_edge edge = {
            lcd->host.now + (g_rand_int_range(random, 0, 1000) << g_rand_int_range(random, 0, 20)),
            lcd->host.levels ^ flips, i % 64 ? 0 : flips};
        sim_host_replay(&lcd->host, &edge, 1);
    }
}

static rig *random_run(int run)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)run);
    rig *lcd = rig_new(setups[run / SEEDS].module, setups[run / SEEDS].settings);
    random_transfers(lcd, random, 150);
    noise(lcd, random, 3000);
    sim_host_set(&lcd->host, UINT32_MAX, sim_engine_config(lcd->engine)->bus->idle);
    random_transfers(lcd, random, 150);
    return lcd;
}

/* All that can be seen of an engine, so also a run through every template and inspector. */
static char *observe(const sim_engine *engine, sim_time now)
{
    const sim_config *config = sim_engine_config(engine);
    const void *state = sim_engine_state(engine);
    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    g_autofree sim_outcome *outcome = g_new(sim_outcome, 1);
    sim_engine_draw(engine, now, picture);
    sim_engine_conclude(engine, now, outcome);

    GString *seen = g_string_new(NULL);
    for (uint32_t i = 0; i < (uint32_t)picture->width * picture->height; i++) {
        sim_source sources[SIM_MAX_SOURCES];
        const size_t count = config->controller->locate(state, config, i % picture->width,
                                                        i / picture->width, sources);
        g_string_append_c(seen, ".#?"[picture->dots[i]]);
        if (count > 0 && i % 7 == 0)
            g_string_append_printf(
                seen, "%d", config->controller->peek(state, sources[0].memory, sources[0].address));
    }
    sim_register registers[SIM_MAX_REGISTERS];
    for (size_t i = config->controller->registers(state, config, now, registers); i-- > 0;)
        g_string_append_printf(seen, " %d", registers[i].value);
    for (size_t i = 0; i < outcome->findings.count; i++) {
        const sim_tally *tally = &outcome->findings.tallies[i];
        g_autofree char *words = words_tally(config, outcome, tally);
        ck_assert_msg(!strpbrk(words, "{}|"), "a broken template: %s", words);
        g_string_append_printf(seen, " %zu %s", (size_t)tally->count, words);
    }
    for (size_t i = 0; i < outcome->margin_count; i++)
        g_string_append_printf(seen, " %zu %" G_GINT64_FORMAT, (size_t)outcome->margins[i].checked,
                               outcome->margins[i].worst);
    return g_string_free(seen, FALSE);
}

static void assert_same_as(const rig *lcd, const sim_engine *engine)
{
    g_autofree char *expected = observe(lcd->engine, lcd->host.now);
    g_autofree char *actual = observe(engine, lcd->host.now);
    ck_assert(strcmp(expected, actual) == 0);
}

TEST_LOOP(batches_can_be_split_anywhere, SIM_COUNT(setups) * SEEDS)
{
    g_autoptr(rig) lcd = random_run(_i);
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)_i);
    g_autoptr(sim_engine) engine = sim_engine_new(sim_engine_config(lcd->engine));
    for (guint done = 0; done < lcd->edges->len;) {
        const guint wanted = (guint)g_rand_int_range(random, 0, 1 << (3 + _i % SEEDS * 7));
        const guint count = MIN(wanted, lcd->edges->len - done);
        sim_engine_feed(engine, &g_array_index(lcd->edges, sim_edge, done), count);
        done += count;
    }
    assert_same_as(lcd, engine);
}

TEST_LOOP(restoring_a_snapshot_and_replaying_equals_running_through, SIM_COUNT(setups) * SEEDS)
{
    g_autoptr(rig) lcd = random_run(_i);
    const sim_edge *edges = &g_array_index(lcd->edges, sim_edge, 0);
    const size_t cut = lcd->edges->len * (size_t)(1 + _i % SEEDS) / (SEEDS + 1);
    g_autoptr(sim_engine) engine = sim_engine_new(sim_engine_config(lcd->engine));
    sim_engine_feed(engine, edges, cut);
    g_autoptr(sim_engine) snapshot = sim_engine_snapshot(engine);
    sim_engine_feed(engine, edges + cut, (lcd->edges->len - cut) / 2);
    sim_engine_restore(engine, snapshot);
    sim_engine_feed(engine, edges + cut, lcd->edges->len - cut);
    assert_same_as(lcd, engine);
}

TEST_LOOP(noise_is_survived_and_reported, SIM_COUNT(setups) * SEEDS)
{
    g_autoptr(rig) lcd = rig_new(setups[_i / SEEDS].module, setups[_i / SEEDS].settings);
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)_i);
    noise(lcd, random, 30000);
    rig_wait(lcd, SIM_S);
    g_autofree char *seen = observe(lcd->engine, lcd->host.now);
    ck_assert_str_ne(rig_findings(lcd), "");
    ck_assert_uint_lt(lcd->outcome->findings.count, SIM_MAX_TALLIES);
    for (guint i = 0; i < lcd->log->len; i++)
        ck_assert_ptr_null(strpbrk(lcd->log->pdata[i], "\n\033"));
}

TEST_LOOP(the_same_bytes_give_the_same_characters_over_every_bus, SEEDS)
{
    const char *const buses[] = {"bus=8bit", "bus=4bit", "via=pcf8574",
                                 "via=pcf8574 backpack=mjkdz"};
    g_autofree sim_picture *first = NULL;
    for (size_t bus = 0; bus < SIM_COUNT(buses); bus++) {
        g_autoptr(rig) lcd = rig_new("char20x4", buses[bus]);
        g_autoptr(GRand) random = g_rand_new_with_seed((guint32)_i);
        if (bus > 0)
            rig_command(lcd, 0x33, 0x32);
        rig_command(lcd, bus > 0 ? 0x28 : 0x38);
        for (int i = 0; i < 400; i++) {
            const uint8_t byte = (uint8_t)g_rand_int(random);
            const bool command = g_rand_int_range(random, 0, 4) == 0 && byte >> 5 != 1;
            rig_send(lcd, (sim_transfer){command ? SIM_COMMAND : SIM_DATA, RIG_BYTES(byte)});
        }
        rig_command(lcd, 0x0E);
        const sim_picture *picture = rig_picture(lcd);
        const size_t dots = (size_t)picture->width * picture->height;
        if (!first)
            first = g_memdup2(picture, sizeof *picture);
        ck_assert_ptr_nonnull(memchr(picture->dots, SIM_DOT_ON, dots));
        ck_assert_mem_eq(picture->dots, first->dots, dots);
    }
}
