#include <inttypes.h>

#include "tests/support/test.h"
#include "tests/unit/capture/reading.h"

#define SIGROK "; Channels (2/8): A, B\n; Samplerate: 24 MHz\n"

static const char *const spellings[] = {
    "Time [s],A,B\n-0.000001,0,1\n0.0000025,1,1\n",
    "\xEF\xBB\xBFTIME[S], A, B\r\n-1e-6, 0, 1\r\n2.5E-06, 1, 1",
    "Time [s],A,B\r-0.000001,0,1\r0.0000025,1,1\r",
    "Time [s];A;B\n-0,000001;0;1\n0,0000025;1;1\n;;\n",
    "Time [s]\tA\tB\n-0,000001\t0\t1\n\n  \n0,0000025\t1\t1\n",
    "Time [s],\tA,\tB\n-0.000001,\t0,\t1\n0.0000025,\t1,\t1\n",
    "\"Time [s]\",\"A\",\"B\"\n\"-0,000001\",\"0\",\"1\"\n\"0,0000025\",\"1\",\"1\"\n",
    "sep=;\n2024;;\nBench, left;;\n;;\nZeit (ms);A;B;\n-0,001;0;1;\n0,0025;1;1;\n",
    "```csv\n# saved today\ntime_ns,A,B\n-1000,0.0,1.0\n# a note\n2500,1.0,1.0\n```\n",
    "Time,A,B\nus,-,-\n-1,0,1\n2.5,1,1\n",
    "Time,A,B\n-1 µs,FALSE,TRUE\n2500 ns,true,true\n",
    "A,Volts,B,Time (s),Remark\n0,0.02,1,-0.000001,\"first, low\"\n1,3.3,1,0.0000025,\n",
    "Time [s],A,B\n-0.000001,0,1\n0.0000025,0,0\n0.0000025,1,1\n0.1,1,1\n",
};

TEST_EACH(a_table_reads_the_same_however_it_was_saved, spellings)
{
    ck_assert_str_eq(spell(spellings[_i]), "-1000=01 2500=11");
    ck_assert_str_eq(spell_channels(spellings[_i]), "0:A 1:B");
}

static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"};

TEST_EACH(wide_encodings_are_decoded, encodings)
{
    gsize size = 0;
    g_autofree char *bytes = g_convert("Time [µs]\tÄ\r\n0\t1\r\n2\t0\r\n", -1, encodings[_i],
                                       "UTF-8", NULL, &size, NULL);
    ck_assert_str_eq(spell_bytes(bytes, size, NULL), "0=1 2000=0");
}

static const struct {
    const char *text, *edges, *channels;
} tables[] = {
    {"Time [s],Channel 3,Channel 5\n0.0,X,1\n0.5,0,z\n", "0=x1 500000000=0x",
     "3:Channel 3 5:Channel 5"},
    {"Time(s), 0, 1\n0,0,1\n4e-08,1,1\n", "0=01 40=11", "0:0 1:1"},
    {"Time [s],\"a,\"\"b\"\"\",TIMER\n0.1,0,1\n", "100000000=01", "0:a,\"b\" 1:TIMER"},
    {"Capture 7\n0.25,1,0\n0.5,0,0\n", "250000000=10 500000000=00", "0:Channel 0 1:Channel 1"},
    {"Time [\xB5s],T\xFCr\n1,1\n",
     "1000=1 ! channel names are not UTF-8 and were read as Windows-1252", "0:Tür"},
    {"Time [s],A\n2024-03-31T01:59:59.999999999+01:00,0\n2024-03-31T03:00:00.000000001+02:00,1\n",
     "0=0 2=1", "0:A"},
    {SIGROK "logic,logic\n0,1\n0,1\n1,1\n", "0=01 83.333=11", "0:A 1:B"},
    {SIGROK "nanoseconds,logic,logic\n41,0,1\n984041,1,1\n", "0=01 1000000=11", "0:A 1:B"},
    {SIGROK "Time,A,B,Trigger\n0,0,1,0\n41,1,1,1\n1000000,0,0,0\n", "0=01 41.667=11 1000000=00",
     "0:A 1:B"},
    {"; Channels (3/8): 0, 1, 2\n; Samplerate: 1 MHz\n0,1,2\n1,1,0\n1,0,0\n", "0=110 1000=100",
     "0:0 1:1 2:2"},
    {"\"; Channels (2/8): A\";\" B\"\n; Samplerate: 2,5 MHz;\nlogic;logic\n0;1\n1;1\n",
     "0=01 400=11", "0:A 1:B"},
    {"Time [s],A,B\n0.1,0,1\n0.2,1,1\n0.3,1",
     "100000000=01 200000000=11 ! the file is cut short at line 4 and ends at 200 ms", "0:A 1:B"},
};

TEST_EACH(tables_give_their_edges_and_channels, tables)
{
    ck_assert_str_eq(spell(tables[_i].text), tables[_i].edges);
    ck_assert_str_eq(spell_channels(tables[_i].text), tables[_i].channels);
}

TEST(the_users_rate_times_rows_and_sample_numbers)
{
    const capture_options options = {.rate = 2000000};
    const char numbered[] = "Sample, A\n-2, 0\n6, 1\n";
    const char bare[] = "A,B\n0,1\n0,1\n1,0\n";
    ck_assert_str_eq(spell_bytes(numbered, strlen(numbered), &options), "-1000=0 3000=1");
    ck_assert_str_eq(spell_bytes(bare, strlen(bare), &options), "0=01 1000=10");
    assert_contains(spell(numbered), "--rate");
    assert_contains(spell(bare), "--rate");
}

TEST(a_bus_that_looked_like_a_signal_is_no_fault)
{
    g_autoptr(GString) text =
        g_string_new("#Digilent WaveForms Logic Analyzer Acquisition\n\nTime (s),A,Bus\n");
    for (int row = 0; row < 3000; row++)
        g_string_append_printf(text, "%de-9,1,%d\n", row, row < 2999 ? 0 : 17);
    assert_contains(spell(text->str), "0=10 2999=1x ! numbers in a bus");
}

static const struct {
    const char *text, *message;
} faults[] = {
    {"Time [s],A\n0.1,0\n0.3,1\n0.4,0\n0.2,1\n", "line 5: time runs backwards at 0.2"},
    {"Time [s],A\n0.1,0\n0.2,2\n0.3,1\n", "line 3: column 2 has \"2\" instead of 0 or 1"},
    {"Time [s],A,B\n0.1,0,0\n0.2,1\n", "line 3: column 3 has \"\""},
    {"Time [s],A\n#N/A,0\n0.2,1\n", "line 2: column 1 has \"#N/A\" instead of a time"},
    {"Time [s],A\n0,0\n2000001,1\n",
     "line 3: column 1 has \"2000001\" instead of a time within 23"},
    {"Time [s],A\n0,0\n1e99999999999999999999,1\n", "within 23 days"},
    {"Time [s],A\n0,000000,0\n0,000001,1\n", "line 2: more than the 2 cells of the header"},
    {"Time[s], Data[Hex]\n0.1, 8\n0.2, 10000\n", "line 3: column 2 has \"10000\""},
    {"Time,A\n0,0\n25,1\n", "the time column has no unit"},
    {"Time [s],A\n", "has no samples"},
    {"Time [s],Packet ID,MOSI,MISO\n0.1,0,0x38,0xFF\n", "decoded protocol export"},
    {"name,type,start_time,duration,data\n\"SPI\",\"result\",0.1,1e-6,0x38\n", "Export Raw Data"},
    {"Time [s],Channel 0\n0.0,0.013\n0.1,3.29\n", "decoded or analog"},
    {"Dear reader,\nthis is a letter.\n", "is not a capture in a known format"},
};

TEST_EACH(faults_are_reported_with_their_place, faults)
{
    assert_contains(spell(faults[_i].text), faults[_i].message);
}

/* The last has its time where the fast path does not look for it. */
static const struct {
    const char *separator, *line_end;
    int signals;
    bool time_last;
} styles[] = {{",", "\n", 1}, {", ", "\r\n", 5}, {";", ";\n", 32}, {",", "\n", 5, true}};

TEST_EACH(long_tables_come_back_as_written, styles)
{
    const bool time_last = styles[_i].time_last;
    const char *separator = styles[_i].separator;
    g_autoptr(GArray) wanted = random_edges(30000, styles[_i].signals);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int row = -1; row < (int)wanted->len; row++) {
        const sim_edge edge = g_array_index(wanted, sim_edge, MAX(row, 0));
        g_autofree char *time = row < 0
                                    ? g_strdup("Time [s]")
                                    : g_strdup_printf("%" PRId64 ".%09" PRId64, edge.time / SIM_S,
                                                      edge.time % SIM_S / SIM_NS);
        g_string_append(text, time_last ? "" : time);
        for (int bit = 0; bit < styles[_i].signals; bit++)
            g_string_append_printf(text, "%s%c%s", time_last ? "" : separator,
                                   row < 0 ? 'A' : "01"[edge.levels >> bit & 1],
                                   time_last ? separator : "");
        g_string_append_printf(text, "%s%s", time_last ? time : "", styles[_i].line_end);
    }

    g_autoptr(capture) source = open_text(text->str);
    g_autoptr(GArray) edges = read_edges(source);
    assert_same_edges(edges, wanted);
    ck_assert_int_eq(capture_describe(source)->quantum, SIM_NS);
}
