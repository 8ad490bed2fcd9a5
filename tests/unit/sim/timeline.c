/* The timeline against the plain way: arrays of everything, and an engine fed from the start. */
#include <stdlib.h>

#include "frontends/session/words.h"
#include "sim/timeline.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

enum { DDRAM = 0, CGRAM = 1 };

static sim_sample *random_samples(GRand *dice, size_t count)
{
    static const sim_time intervals[] = {0, 1, 41667, 125 * SIM_NS, 3 * SIM_MS, 7 * SIM_S};
    sim_sample *samples = g_new0(sim_sample, count);
    sim_sample next = {-SIM_S, 0};
    for (size_t i = 0; i < count; i++) {
        next.time += intervals[g_rand_int_range(dice, 0, SIM_COUNT(intervals))];
        /* The higher a bit, the rarer its changes, so that long stretches differ too. */
        next.bits ^= UINT64_C(1) << 3 * sim_lowest_bit(g_rand_int(dice) | SIM_BIT(21));
        samples[i] = next;
    }
    return samples;
}

static const size_t track_lengths[] = {1, 63, 64, 65, 4096, 300000};

TEST_EACH(a_track_answers_as_an_array_would, track_lengths)
{
    const size_t count = track_lengths[_i];
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    g_autofree sim_sample *samples = random_samples(dice, count);
    sim_track *track = sim_track_new();
    for (size_t i = 0; i < count; i++)
        sim_track_append(track, samples[i]);

    g_autofree sim_sample *read = g_new(sim_sample, count);
    sim_track_read(track, 0, count, read);
    ck_assert(memcmp(read, samples, count * sizeof *read) == 0);
    ck_assert_uint_eq(sim_track_count_until(track, samples[0].time - 1), 0);

    for (int round = 0; round < 200; round++) {
        const size_t first = (size_t)g_rand_int_range(dice, 0, (gint32)count);
        const size_t end =
            first + 1 + (g_rand_int_range(dice, 0, (gint32)(count - first)) >> round % 16);
        sim_summary expected = {0, UINT64_MAX};
        for (size_t i = first; i < end; i++)
            expected =
                (sim_summary){expected.any | samples[i].bits, expected.all & samples[i].bits};
        ck_assert_uint_eq(sim_track_summarize(track, first, end).any, expected.any);
        ck_assert_uint_eq(sim_track_summarize(track, first, end).all, expected.all);

        size_t until = first;
        while (until < count && samples[until].time <= samples[first].time)
            until++;
        ck_assert_uint_eq(sim_track_count_until(track, samples[first].time), until);
    }
    sim_track_free(track);
}

TEST(a_track_spans_all_of_time)
{
    sim_track *track = sim_track_new();
    sim_track_append(track, (sim_sample){-SIM_TIME_LIMIT, 0});
    sim_track_append(track, (sim_sample){SIM_TIME_LIMIT - 1, UINT64_MAX});
    ck_assert_int_eq(sim_track_at(track, 1).time, SIM_TIME_LIMIT - 1);
    ck_assert_uint_eq(sim_track_at(track, 1).bits, UINT64_MAX);
    sim_track_free(track);
}

static const sim_edge *edges_of(const rig *run)
{
    return (const void *)run->edges->data;
}

/* Enough for several snapshots. Every 500th byte has too short a pulse. */
static rig *long_run(void)
{
    rig *run = rig_new("gdm1602s", "");
    rig_command(run, 0x38, 0x0C, 0x01);
    for (unsigned i = 0; i < 12000; i++) {
        sim_host_override(&run->host, "t_w", i % 500 == 499 ? 100 * SIM_NS : -1);
        rig_data(run, sim_noise(i));
    }
    return run;
}

static sim_timeline *timeline_of(const rig *run, const sim_follower *follower)
{
    sim_timeline *timeline = sim_timeline_new(sim_engine_config(run->engine), follower);
    for (size_t done = 0, batch = 1; done < run->edges->len; done += batch, batch += 97)
        sim_timeline_append(timeline, edges_of(run) + done, MIN(batch, run->edges->len - done));
    sim_timeline_conclude(timeline, run->host.now);
    return timeline;
}

static size_t count_until(const rig *run, sim_time time)
{
    size_t count = 0;
    while (count < run->edges->len && edges_of(run)[count].time <= time)
        count++;
    return count;
}

TEST(a_seek_gives_the_state_that_playing_would)
{
    g_autoptr(rig) run = long_run();
    g_autoptr(sim_timeline) timeline = timeline_of(run, NULL);
    const sim_config *config = sim_timeline_config(timeline);
    sim_playhead playhead = {0};
    for (unsigned i = 0; i < 40; i++) {
        const sim_time time = run->host.now / 255 * sim_noise(i / 2) + (i % 2) * SIM_MS;
        g_autoptr(sim_engine) played = sim_engine_new(config);
        sim_engine_feed(played, edges_of(run), count_until(run, time));
        sim_timeline_seek(timeline, &playhead, time);

        ck_assert_int_eq(sim_engine_last_edge(playhead.engine).time,
                         sim_engine_last_edge(played).time);
        for (uint32_t address = 0; address < 0x68; address++)
            ck_assert_int_eq(
                config->controller->peek(sim_engine_state(playhead.engine), DDRAM, address),
                config->controller->peek(sim_engine_state(played), DDRAM, address));
    }
    sim_timeline_release(timeline, &playhead);
}

/* A follower that remembers which edges it has seen. */
typedef struct {
    sim_time first;
    size_t count;
} witness;

static void *new_witness(const void *context G_GNUC_UNUSED)
{
    return g_new0(witness, 1);
}

static void *copy_witness(const void *state)
{
    return g_memdup2(state, sizeof(witness));
}

static void feed_witness(void *state, sim_engine *engine, const sim_edge *edges, size_t count)
{
    witness *self = state;
    self->first = self->count ? self->first : edges[0].time;
    self->count += count;
    sim_engine_feed(engine, edges, count);
}

TEST(a_follower_has_seen_every_edge_that_it_can_remember)
{
    const sim_follower follower = {new_witness, copy_witness, g_free, feed_witness,
                                   .memory = 20 * SIM_MS};
    g_autoptr(rig) run = long_run();
    rig_wait(run, SIM_S);
    g_autoptr(sim_timeline) timeline = timeline_of(run, &follower);
    const sim_time quiet = run->host.now - SIM_S;
    const sim_time times[] = {300 * SIM_MS, 301 * SIM_MS, 5 * SIM_MS, quiet + SIM_S,
                              quiet + SIM_MS};
    sim_playhead playhead = {.follows = true};
    for (size_t i = 0; i < SIM_COUNT(times); i++) {
        sim_timeline_seek(timeline, &playhead, times[i]);
        const witness *seen = playhead.follower;
        ck_assert_int_le(seen->first, sim_later(0, times[i] - follower.memory));
        ck_assert_uint_eq(seen->count,
                          count_until(run, times[i]) - count_until(run, seen->first - 1));
        ck_assert_uint_lt(seen->count, run->edges->len / 10);
    }
    sim_timeline_release(timeline, &playhead);
}

static void log_transaction(void *log, const sim_transaction *transaction)
{
    g_ptr_array_add(log, words_transaction(transaction));
}

TEST(decoding_gives_each_transaction_again)
{
    g_autoptr(rig) run = long_run();
    g_autoptr(sim_timeline) timeline = timeline_of(run, NULL);
    const sim_track *ends = sim_timeline_transactions(timeline);
    ck_assert_uint_eq(sim_track_length(ends), run->log->len);

    enum { FIRST = 1000, LAST = 11000 };
    g_autoptr(GPtrArray) log = g_ptr_array_new_with_free_func(g_free);
    sim_timeline_decode(timeline, sim_track_at(ends, FIRST).time, sim_track_at(ends, LAST).time - 1,
                        (sim_listener){log_transaction, .context = log});
    ck_assert_uint_eq(log->len, LAST - FIRST + 1);
    for (guint i = 0; i < log->len; i++)
        ck_assert_str_eq(log->pdata[i], run->log->pdata[FIRST + i]);
}

static sim_tally_set tally_named(const sim_timeline *timeline, const char *rule,
                                 sim_verdict verdict)
{
    const sim_findings *findings =
        &sim_finding_index_outcome(sim_timeline_findings(timeline))->findings;
    const sim_tally *tally = sim_findings_find(findings, rule, verdict);
    ck_assert_ptr_nonnull(tally);
    return sim_tally_bit((size_t)(tally - findings->tallies));
}

static void keep_finding(void *kept, const sim_finding *finding)
{
    g_array_append_vals(kept, finding, 1);
}

/* The one finding of a rule at a time. */
static sim_finding decode_finding(const sim_timeline *timeline, const char *rule, sim_time time)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(sim_finding));
    sim_timeline_decode(timeline, time, time, (sim_listener){NULL, keep_finding, all});
    sim_finding found = {0};
    unsigned count = 0;
    for (guint i = 0; i < all->len; i++) {
        if (strcmp(sim_finding_rule(&g_array_index(all, sim_finding, i)), rule) == 0) {
            found = g_array_index(all, sim_finding, i);
            count++;
        }
    }
    ck_assert_uint_eq(count, 1);
    return found;
}

static const sim_direction directions[] = {SIM_FORWARD, SIM_BACKWARD};

TEST_EACH(every_occurrence_of_a_finding_can_be_visited, directions)
{
    g_autoptr(rig) run = long_run();
    g_autoptr(sim_timeline) timeline = timeline_of(run, NULL);
    const sim_tally_set short_pulses = tally_named(timeline, "t_w", SIM_VIOLATION);
    sim_time time = -directions[_i] * SIM_TIME_LIMIT;
    unsigned count = 0;
    for (; sim_finding_index_find(sim_timeline_findings(timeline), short_pulses, directions[_i],
                                  &time);
         count++)
        ck_assert_int_eq(decode_finding(timeline, "t_w", time).span, 100 * SIM_NS);
    ck_assert_uint_eq(count, 12000 / 500);
}

TEST(a_finding_on_the_settled_state_comes_and_goes)
{
    g_autoptr(rig) run = rig_new("gdm1602s", "");
    rig_command(run, 0x38);
    rig_text(run, "Hi");
    g_autoptr(sim_timeline) timeline = timeline_of(run, NULL);
    const sim_finding_index *index = sim_timeline_findings(timeline);
    sim_time time = -1;
    ck_assert(sim_finding_index_find(index, tally_named(timeline, "display_off", SIM_WARNING),
                                     SIM_FORWARD, &time));
    decode_finding(timeline, "display_off", time);

    const guint known = run->edges->len;
    rig_command(run, 0x0C);
    sim_timeline_append(timeline, edges_of(run) + known, run->edges->len - known);
    sim_timeline_conclude(timeline, run->host.now);
    ck_assert_uint_eq(sim_finding_index_between(index, 0, run->host.now), 0);
}

TEST(a_finding_that_is_reported_late_is_kept)
{
    static const sim_diagnosis late = {"late", SIM_NOTE};
    sim_finding_index *index = sim_finding_index_new();
    const sim_finding finding = {&late, .verdict = SIM_NOTE, .time = SIM_MS};
    sim_finding_index_close(index, 2 * SIM_MS);
    sim_finding_index_add(index, &finding);

    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(sim_finding));
    sim_finding_index_report_kept(index, SIM_MS, SIM_MS, (sim_listener){NULL, keep_finding, kept});
    ck_assert_uint_eq(kept->len, 1);
    for (int i = 0; i < 100000; i++)
        sim_finding_index_add(index, &finding);
    ck_assert_uint_lt(sim_finding_index_bytes(index), 1 << 20);
    sim_finding_index_free(index);
}

TEST(a_change_of_resolution_holds_when_edges_are_decoded_again)
{
    g_autoptr(rig) run = rig_new("gdm1602s", "");
    sim_host_override(&run->host, "t_w", 100 * SIM_NS);
    rig_command(run, 0x38);
    g_autoptr(sim_timeline) timeline = timeline_of(run, NULL);
    const guint known = run->edges->len;
    rig_command(run, 0x0C);
    sim_timeline_set_source(timeline, 100 * SIM_NS, sim_timeline_config(timeline)->observed);
    sim_timeline_append(timeline, edges_of(run) + known, run->edges->len - known);

    const sim_track *ends = sim_timeline_transactions(timeline);
    ck_assert_int_eq(decode_finding(timeline, "t_w", sim_track_at(ends, 0).time).verdict,
                     SIM_VIOLATION);
    ck_assert_int_eq(decode_finding(timeline, "t_w", sim_track_at(ends, 1).time).verdict,
                     SIM_UNRESOLVED);
}

TEST(the_last_write_of_a_cell_is_found)
{
    g_autoptr(rig) run = rig_new("gdm1602s", "");
    rig_command(run, 0x38, 0x01); /* transaction 1 clears */
    rig_text(run, "ab");
    rig_command(run, 0x80);
    rig_text(run, "c"); /* transaction 5 */
    g_autoptr(sim_timeline) timeline = timeline_of(run, NULL);
    const sim_track *ends = sim_timeline_transactions(timeline);

    static const struct {
        uint32_t address;
        size_t until, writer;
    } cases[] = {{0, 5, 5}, {0, 4, 2}, {1, 5, 3}, {1, 2, 1}, {0x40, 5, 1}};
    sim_write write;
    for (size_t i = 0; i < SIM_COUNT(cases); i++) {
        ck_assert(sim_timeline_last_write(timeline, sim_track_at(ends, cases[i].until).time,
                                          &(sim_source){DDRAM, cases[i].address}, &write));
        ck_assert_int_eq(write.time, sim_track_at(ends, cases[i].writer).time);
    }
    ck_assert(!sim_timeline_last_write(timeline, SIM_NEVER, &(sim_source){CGRAM, 0}, &write));
}

TEST(edges_stay_compact_when_each_is_a_finding)
{
    enum { EDGES = 200000 };
    g_autoptr(rig) run = rig_new("gdm1602s", "");
    g_autoptr(sim_timeline) timeline = sim_timeline_new(sim_engine_config(run->engine), NULL);
    const uint32_t strobe = sim_bus_pins_of(sim_timeline_config(timeline)->bus, SIM_PIN_STROBE);
    for (uint32_t i = 0; i < EDGES; i++) {
        const uint32_t levels = (uint32_t)sim_noise(i) << 3 | (i % 2 ? strobe : 0);
        sim_timeline_append(timeline, &(sim_edge){(sim_time)i * 41667, levels}, 1);
    }
    sim_timeline_conclude(timeline, 0);

    const sim_findings *findings =
        &sim_finding_index_outcome(sim_timeline_findings(timeline))->findings;
    uint64_t count = 0;
    for (size_t i = 0; i < findings->count; i++)
        count += findings->tallies[i].count;
    ck_assert_uint_gt(count, EDGES);
    ck_assert_uint_lt(sim_timeline_bytes(timeline), 16 * (size_t)EDGES);
}
