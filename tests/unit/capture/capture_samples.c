#include "sim/capture/clock.h"
#include "sim/capture/kernels/digits.h"
#include "sim/capture/kernels/scan.h"
#include "tests/support/test.h"
#include "tests/unit/capture/reading.h"

enum { SIZE = 700 };

static void check_kernels(const scan_kernels *kernels, const uint8_t *bytes, size_t count,
                          size_t stride)
{
    uint32_t offsets[SIZE + SCAN_SLACK];
    const size_t found = kernels->find_changes(bytes, count, stride, offsets);
    size_t changes = 0;
    size_t newlines = 0;
    bool same = true;
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] != bytes[i + stride])
            same &= changes < found && offsets[changes++] == i;
        newlines += bytes[i] == '\n';
    }
    ck_assert(same && changes == found && kernels->count_newlines(bytes, count) == newlines);
}

/* From a change in every byte to hardly any. */
TEST_LOOP(every_kernel_agrees_with_a_plain_loop, 9)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(_i);
    uint8_t bytes[SIZE + 16] = {'\n'};
    for (size_t i = 1; i < sizeof bytes; i++)
        bytes[i] = bytes[i - 1] ^ (g_rand_int_range(random, 0, 1 << _i) ? 0 : 0x80);

    for (size_t count = 0; count <= SIZE; count++) {
        check_kernels(&scan_portable, bytes + count % 7, count, 1 + count % 5);
        check_kernels(scan_best(), bytes + count % 7, count, 1 + count % 5);
    }
}

TEST_LOOP(both_ways_read_a_field_of_digits_and_refuse_any_other_byte, LONGEST_FIELD)
{
    const size_t length = (size_t)_i + 1;
    for (size_t place = 0; place < LONGEST_FIELD; place++) {
        for (int byte = 1; byte < 256; byte++) {
            char text[] = "9081726354453627";
            text[place] = (char)byte;
            const char *field = text + LONGEST_FIELD - length;
            const bool valid = strspn(field, "0123456789") == length;
            const uint8_t *end = (const uint8_t *)text + LONGEST_FIELD;
            uint64_t fast = 0;
            uint64_t portable = 0;
            if (digits_read(end, digit_field_of(length), &fast) != valid ||
                digits_read_portably(end, digit_field_of(length), &portable) != valid ||
                (valid && (fast != g_ascii_strtoull(field, NULL, 10) || portable != fast)))
                ck_abort_msg("%s is misread", field);
        }
    }
}

TEST(a_clock_does_not_drift)
{
    sample_clock clock;
    ck_assert(clock_set_rate(&clock, 24e6));
    ck_assert_int_eq(clock_time(&clock, 2), 83333);
    ck_assert_int_eq(clock_time(&clock, UINT64_C(24000000) * 86400 * 20 + 1),
                     86400 * SIM_S * 20 + 41667);
    ck_assert(clock_set_rate(&clock, 1e12) && clock_check(&clock, SIM_TIME_LIMIT - SIM_S, NULL));
    ck_assert(!clock_check(&clock, SIM_TIME_LIMIT + 1, NULL));
}

static const struct {
    const char *layout;
    size_t width;
} layouts[] = {{"samples8", 1}, {"samples16", 2}, {"Samples32", 4}, {"samples64", 8}};

TEST_EACH(raw_samples_come_back_as_written, layouts)
{
    const size_t width = layouts[_i].width;
    g_autoptr(GArray) wanted = random_edges(40000, (int)MIN(8 * width, 32));
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    for (guint i = 0; i < wanted->len; i++) {
        sim_edge *edge = &g_array_index(wanted, sim_edge, i);
        const uint64_t word = GUINT64_TO_LE((uint64_t)edge->levels);
        edge->time = (sim_time)(bytes->len / width) * SIM_US;
        for (guint held = 1 + i % 23; held > 0; held--)
            g_byte_array_append(bytes, (const uint8_t *)&word, width);
    }

    const capture_options options = {1000000, layouts[_i].layout};
    g_autoptr(capture) source = open_bytes(bytes->data, bytes->len, &options, NULL);
    g_autoptr(GArray) edges = read_edges(source);
    assert_same_edges(edges, wanted);
    ck_assert_int_eq(capture_describe(source)->end, (sim_time)(bytes->len / width) * SIM_US);
}

TEST(raw_changes_are_checked)
{
    const capture_options options = {1000000, "changes8"};
    const uint8_t records[][9] = {{2, [8] = 0x01}, {5, [8] = 0x82}, {4}};
    ck_assert_str_eq(spell_bytes(records, 18, &options), "2000=10000000 5000=01000001");
    assert_contains(spell_bytes(records, 20, &options), "! the file is cut short at byte 20");
    assert_contains(spell_bytes(records, 27, &options), "byte 18: time runs backwards");
}
