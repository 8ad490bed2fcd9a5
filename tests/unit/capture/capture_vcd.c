#include <inttypes.h>

#include "tests/support/test.h"
#include "tests/unit/capture/reading.h"

#define NS "$timescale 1ns $end "
#define END " $enddefinitions $end\n"
#define ONE_WIRE "$var wire 1 ! a $end" END
#define TWO_WIRES NS "$var wire 1 ! a $end $var wire 1 \" b $end" END
#define NIBBLE NS "$var wire 4 # d $end" END

static const struct {
    const char *text, *edges;
} dumps[] = {
    {TWO_WIRES "#0 0! 1\"\n#5 1!\n#9 0\"", "0=01 5=11 9=10"},
    {TWO_WIRES "#0 0! 0\" #5 1! 0! #6 1! #6 0! 1\" #7 1\" #8\n", "0=00 6=01"},
    {TWO_WIRES "$dumpvars x! z\" $end #7 1! #8 0\" #9 Z!\n", "0=xx 7=1x 8=10 9=x0"},
    {TWO_WIRES "#0 L! H\" #1 U! #2 l! -\" #3 W! h\"\n", "0=01 1=x1 2=0x 3=x1"},
    {TWO_WIRES "#400 1! #500 1\"\n", "400=1x 500=11"},
    {TWO_WIRES "0! 0\" #-20 1! #-3 1\" #4 0!\n", "-20=10 -3=11 4=01"},
    {TWO_WIRES "#0 0! 0\" $comment #1 1! $end #2 $DUMPOFF x! $END\n", "0=00 2=x0"},
    {NIBBLE "#0 b1 # #1 bx1 # #2 B10z0 # #3 b110011\n#\n#4 1#\n",
     "0=1000 1=1xxx 2=0x01 3=1100 4=1000"},
    {NS "$var reg 1 1 a $end $var reg 1 $ b $end $var reg 2 b c $end" END "#0 11 0$ b10 b\n",
     "0=1001"},
    {NS "$var real 64 ! v $end $var wire 1 ab a $end" END "#0 r1.5 ! 0ab #2 sbusy ! 1ab\n",
     "0=0 2=1"},
    {NS "$var wire 1 ! a $end $var wire 1 ! b $end" END "#0 0! #1 1!\n", "0=00 1=11"},
    {"$timescale\n 100 US\n$end " ONE_WIRE "#0 0! #3 1!\n", "0=0 300000=1"},
    {"$timescale 1 fs $end " ONE_WIRE "#0 0! #1499 1! #2500 0!\n", "0=0 0.001=1 0.003=0"},
    {"META samplerate: 1\n$date today $end " NS ONE_WIRE "#0 1!\n", "0=1"},
    {"$var wire 1 ! a $end" END "#0 0! #2 1!\n",
     "0=0 2=1 ! there is no $timescale, so 1 ns was assumed (--rate sets another)"},
    {TWO_WIRES "#0 0! 0\"\n#100 1!\n#1",
     "0=00 100=10 ! the file is cut short at line 4 and ends at 100 ns"},
    {NIBBLE "#0 b1 #\n#2 b1", "0=1000 ! the file is cut short at line 3 and ends at 2 ns"},
};

TEST_EACH(dumps_give_their_edges, dumps)
{
    ck_assert_str_eq(spell(dumps[_i].text), dumps[_i].edges);
}

static const struct {
    const char *text, *message;
} faults[] = {
    {TWO_WIRES "#0 0! 0\"\n#20 1!\n#30 0!\n#25 1!\n", "line 5: time runs backwards at #25"},
    {TWO_WIRES "#0 0!\n#2000000000000001 1!\n",
     "line 3: \"#2000000000000001\" is not a whole time"},
    {TWO_WIRES "#0 0!\n#99999999999999999999999\n", "within 23 days"},
    {TWO_WIRES "#0 0! #10 1! #2: 0!\n", "\"#2:\" is not a whole time"},
    {TWO_WIRES "#0 0!\n1?\n", "line 3: no $var declares the identifier \"?\""},
    {TWO_WIRES "#0 0!\nb12 !\n", "line 3: \"b12\" is neither a time nor a value change"},
    {TWO_WIRES "#0 0!\n" TWO_WIRES, "line 3: a second header"},
    {TWO_WIRES "#0\n", "has no samples"},
    {NS "\n$var wire 1 ! a", "line 2: the file ends before $enddefinitions"},
    {NS END "#0\n", "has no logic channels"},
    {"$timescale 1 fortnight $end", "\"1 fortnight\" is not a timescale"},
    {NS "$var wire ! a $end", "$var needs a type, a width"},
    {NS "$var wire 1 ! a $end $var wire 2 ! b $end", "declared with another width"},
};

TEST_EACH(faults_are_reported_with_their_place, faults)
{
    assert_contains(spell(faults[_i].text), faults[_i].message);
}

static const struct {
    const char *variables, *channels;
} declarations[] = {
    {"$scope module top $end $scope begin $end $scope task lcd $end $var wire 1 ! E $end "
     "$upscope $end $upscope $end $var wire 1 # RS $end",
     "0:top.lcd.E 1:top.RS"},
    {"$var wire 2 ! d [7:6] $end $var wire 2 # e[1:2] $end", "0:d[6] 1:d[7] 2:e[2] 3:e[1]"},
    {"$var wire 1 ! d [3] $end $var wire 2 # m[1] [1:0] $end", "0:d[3] 1:m[1][0] 2:m[1][1]"},
    {"$var wire 1 ! Channel_4 $end $var wire 1 # Channel 6 $end", "4:Channel_4 6:Channel 6"},
    {"$var wire 1 ! Gr\xFC\xDF $end", "0:Grüß"},
};

TEST_EACH(channels_are_named_by_their_path, declarations)
{
    g_autofree char *text = g_strconcat(NS, declarations[_i].variables, END, NULL);
    ck_assert_str_eq(spell_channels(text), declarations[_i].channels);
}

TEST(a_comment_can_state_the_period)
{
    g_autoptr(capture) exact = open_text("$comment lcdsim exact $end " TWO_WIRES);
    g_autoptr(capture) sampled =
        open_text("$comment\n Acquisition with 2/8 channels at 24 MHz\n$end " TWO_WIRES);
    g_autoptr(capture) silent = open_text(TWO_WIRES);
    ck_assert(capture_describe(exact)->period_stated && capture_describe(exact)->period == 0);
    ck_assert_int_eq(capture_describe(sampled)->period, 41667);
    ck_assert(!capture_describe(silent)->period_stated);
    ck_assert_int_eq(capture_describe(silent)->quantum, SIM_NS);
}

TEST(any_channels_can_be_the_lanes_and_all_are_counted)
{
    g_autoptr(capture) source =
        open_text(NS "$var wire 1 ! a $end $var wire 70 # d $end $var wire 1 % z $end" END
                     "#0 0! b0 # x% #1 0% #2 1! #3 b1 # #4 1% #5 bx # #6 0! #9\n");
    capture_select(source, (size_t[]){71, 70, 71}, 3);
    g_autoptr(GArray) edges = read_edges(source);
    const sim_edge wanted[] = {{0, 0, 5}, {1000, 0, 0}, {4000, 5, 0}, {5000, 5, 2}};
    ck_assert_uint_eq(edges->len, SIM_COUNT(wanted));
    ck_assert_mem_eq(edges->data, wanted, sizeof wanted);

    const capture_info *info = capture_describe(source);
    ck_assert_uint_eq(info->channels[0].changes, 2);
    ck_assert_uint_eq(info->channels[1].changes, 2);
    ck_assert_uint_eq(info->channels[70].changes, 1);
    ck_assert_uint_eq(info->channels[71].changes, 1);
    ck_assert(info->first_change == 2000 && info->last_change == 6000 && info->end == 9000);
}

/* Identifiers of one character take the fast path, and longer ones the full parser. */
static const struct {
    int signals;
    const char *prefix, *space;
} styles[] = {{4, "", "\n"}, {12, "", " "}, {32, "", "\r\n"}, {32, "a", "\n"}};

TEST_EACH(long_dumps_come_back_as_written, styles)
{
    const int signals = styles[_i].signals;
    g_autoptr(GArray) wanted = random_edges(50000, signals);
    g_autoptr(GString) text = g_string_new(NS);
    for (int bit = 0; bit < signals; bit++)
        g_string_append_printf(text, "$var wire 1 %s%c s $end ", styles[_i].prefix, '!' + bit);
    g_string_append(text, END);

    uint64_t changes[32] = {0};
    uint32_t old = UINT32_MAX;
    for (guint i = 0; i < wanted->len; i++) {
        const sim_edge edge = g_array_index(wanted, sim_edge, i);
        g_string_append_printf(text, "#%" PRId64 "%s", edge.time / SIM_NS, styles[_i].space);
        for (int bit = 0; bit < signals; bit++) {
            if (!((edge.levels ^ old) >> bit & 1))
                continue;
            changes[bit] += i > 0;
            g_string_append_printf(text, "%u%s%c%s", edge.levels >> bit & 1, styles[_i].prefix,
                                   '!' + bit, styles[_i].space);
        }
        old = edge.levels;
    }

    g_autoptr(capture) source = open_text(text->str);
    g_autoptr(GArray) edges = read_edges(source);
    assert_same_edges(edges, wanted);
    for (int bit = 0; bit < signals; bit++)
        ck_assert_uint_eq(capture_describe(source)->channels[bit].changes, changes[bit]);
    ck_assert(capture_progress(source) == 1);
}
