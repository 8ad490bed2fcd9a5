#include <unistd.h>

#include "sim/capture/capture.h"
#include "tests/support/test.h"

/* Only a fault makes a wait this long. */
enum { PATIENCE_MS = 3000 };

typedef struct {
    int writer;
    capture *source;
} live_dump;

static void send_text(const live_dump *dump, const char *text)
{
    ck_assert_int_eq(write(dump->writer, text, strlen(text)), strlen(text));
}

static live_dump start_dump(void)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    live_dump dump = {.writer = ends[1]};
    send_text(&dump, "$timescale 1ps $end $var wire 1 ! a $end $var wire 1 # b $end "
                     "$enddefinitions $end\n#0 0! 0#\n#1\n");
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", ends[0]);
    dump.source = capture_open(path, NULL, NULL);
    ck_assert_ptr_nonnull(dump.source);
    close(ends[0]);
    return dump;
}

static void assert_next_edge(const live_dump *dump, sim_time time, uint32_t levels)
{
    sim_batch batch;
    ck_assert(capture_read(dump->source, &batch, NULL));
    ck_assert_uint_eq(batch.count, 1);
    ck_assert_int_eq(batch.edges->time, time);
    ck_assert_uint_eq(batch.edges->levels, levels);
}

TEST(a_follower_gets_the_last_time_when_the_writer_pauses)
{
    const live_dump dump = start_dump();
    ck_assert(capture_wait(dump.source, PATIENCE_MS));
    assert_next_edge(&dump, 0, 0);
    ck_assert(!capture_wait(dump.source, 1));
    ck_assert(capture_progress(dump.source) < 0);

    send_text(&dump, "#7 1!\n1");
    ck_assert(capture_wait(dump.source, PATIENCE_MS));
    assert_next_edge(&dump, 7, 1);
    send_text(&dump, "#\n");
    ck_assert(capture_wait(dump.source, PATIENCE_MS));
    assert_next_edge(&dump, 7, 3);

    capture_close(dump.source); /* while the writer is still there */
    close(dump.writer);
}

TEST(a_pause_splits_no_edge_for_one_who_only_reads)
{
    const live_dump dump = start_dump();
    assert_next_edge(&dump, 0, 0);
    send_text(&dump, "#7 1!\n");
    g_usleep(100000);
    send_text(&dump, "1#\n");
    close(dump.writer);
    assert_next_edge(&dump, 7, 3);
    capture_close(dump.source);
}
