#include <math.h>

#include "tests/support/modules.h"
#include "tests/support/test.h"

#define assert_size(size, width, height)                                                           \
    ck_assert_msg(fabs((size).x - (width)) < 1e-9 && fabs((size).y - (height)) < 1e-9,             \
                  #size " is %g x %g", (size).x, (size).y)

TEST(a_controller_and_a_size_are_enough)
{
    g_autoptr(module) display =
        load_module("'controller': 'ST7066U', 'characters': {'columns': 24, 'rows': 2}");
    ck_assert_str_eq(display->name, "mine");
    ck_assert_str_eq(display->description, "24x2 characters");
    ck_assert_int_eq(display->glass.width, 120);
    ck_assert_int_eq(display->vdd_mv, 5000);
    ck_assert_int_eq(display->fosc_hz, 270000);
    ck_assert(display->look.board.x > display->look.active.x);
}

TEST(a_module_takes_all_but_its_identity_from_the_one_it_is_like)
{
    g_autoptr(module) display = load_module(
        "'like': 'gdm1602s', 'vdd': 3.3, 'settings': {'rom': 'A02'}, 'response': {'fall': '1s'}");
    ck_assert_str_eq(display->part_number, "mine");
    ck_assert_ptr_null(display->notes[0]);
    ck_assert_int_eq(display->vdd_mv, 3300);
    ck_assert_str_eq(display->controller->settings[0].choices[display->settings[0]], "a02");
    ck_assert_int_eq(display->rise, 170 * SIM_MS);
    ck_assert_int_eq(display->fall, SIM_S);
    assert_size(display->look.window, 99, 24);
    assert_size(display->look.board, 122, 44);
}

TEST(sizes_that_are_left_out_keep_their_margins)
{
    g_autoptr(module) display = load_module("'like': 'gdm1602s', 'characters': {'columns': 20}");
    assert_size(display->look.window, 99 + 4 * 6.0, 24);
    assert_size(display->look.board, 122 + 4 * 6.0, 44);
}

TEST(margins_shrink_to_fit_a_given_board)
{
    g_autoptr(module) display =
        load_module("'like': 'gdm1602s', 'geometry': {'window': [99, 24], 'board': [101, 28]}");
    assert_size(display->look.bezel, 100, 26);
}

TEST(a_dot_keeps_its_proportion_to_the_pitch)
{
    g_autoptr(module) display =
        load_module("'like': 'abg240128', 'geometry': {'dot_pitch': [0.9, 0.225]}");
    assert_size(display->look.dot, 0.8, 0.2);
}

TEST(the_duty_follows_the_height_unless_the_chip_fixes_it)
{
    g_autoptr(module) t6963c = load_module("'like': 'abg240128', 'graphics': {'height': 64}");
    g_autoptr(module) uc1601 = load_module("'like': 'gh12864', 'graphics': {'height': 32}");
    ck_assert_int_eq(t6963c->glass.duty, 64);
    ck_assert_int_eq(uc1601->glass.duty, 65);
}

TEST(names_become_plain_text)
{
    g_autoptr(module) display = load_module("'like': 'c81b', 'name': 'a\\u001b[2J'");
    ck_assert_str_eq(display->name, "a\uFFFD[2J");
}

#define CHARACTERS "'like': 'gdm1602s', "
#define SEGMENTS(members) "'controller': 'ht1621', 'segments': {" members "}"
#define SYMBOL(outline)                                                                            \
    SEGMENTS("'map': {'0': ['X']}, 'symbols': {'X': {'outline': '" outline "'}}")

static const struct {
    const char *members, *message;
} faulty[] = {
    {"'name': 'x'", "mine.json: name a \"controller\""},
    {"'controler': 'st7066u'", "controler: unknown key; did you mean controller?"},
    {"'controller': 'st7066'", "did you mean st7066u?"},
    {"'controller': 'st7066u'", "characters: missing"},
    {"'controller': 'st7066u', 'characters': {'rows': 2}", "characters.columns: missing"},
    {"'like': 'other.json'", "like: no module \"other.json\" is built in"},
    {"'like': 'c81b', 'controller': 'ht1621'", "like: c81b has the ST7066U"},
    {CHARACTERS "'graphics': {}", "describe its glass under \"characters\""},
    {CHARACTERS "'vdd': '12V'", "vdd: expected "},
    {CHARACTERS "'fosc': 0", "fosc: "},
    {CHARACTERS "'settings': {'rom': 'a03'}", "settings.rom: \"a03\" is not known"},
    {CHARACTERS "'characters': {'columns': 41}", "41 cells from address 0x00 do not fit"},
    {CHARACTERS "'characters': {'columns': 21, 'rows': 4}", "from address 0x15 do not fit"},
    {CHARACTERS "'characters': {'rows': 5}", "rows: expected a whole number from 1 to 4"},
    {CHARACTERS "'characters': {'addresses': [0, '0x60']}", "from address 0x60 do not fit"},
    {CHARACTERS "'characters': {'addresses': [0, 8, 16]}", "3 runs do not divide 16x2"},
    {CHARACTERS "'characters': {'cell': '5x11'}", "5x11 cells need a single row"},
    {CHARACTERS "'drive': {'duty': 8}", "drive.duty: 1/8 duty does not suit"},
    {CHARACTERS "'response': {'rise': 170}", "response.rise: "},
    {CHARACTERS "'colours': {'ink': 'red'}", "colours.ink: expected a colour"},
    {CHARACTERS "'geometry': {'window': [90, 24]}", "make it at least 95.2 x 20"},
    {CHARACTERS "'geometry': {'dot': [2, 2], 'dot_pitch': [1, 3]}", "too small for the dot"},
    {CHARACTERS "'geometry': {'offset': [30, 0]}", "moves the bezel off the board"},
    {"'like': 'abg240128', 'graphics': {'first_column': 8}", "first_column: unknown key"},
    {"'like': 'gh12864', 'fosc': '1MHz'", "the UC1601 has no oscillator to set"},
    {"'like': 'gh12864', 'graphics': {'width': 133}", "from 1 to 132"},
    {"'like': 'gh12864', 'graphics': {'first_column': 126}", "from 127 to 131"},
    {"'like': 'gdm076', 'segments': {'address_offset': 8}", "at RAM address 32, outside"},
    {"'like': 'gdm076', 'segments': {'address_offset': -2}", "at RAM address -1, outside"},
    {"'like': 'gdm076', 'drive': {'duty': 3}", "never scans segment K1 on D3"},
    {SEGMENTS("'map': {}"), "segments.map: no segments"},
    {SEGMENTS("'map': {'x': ['X']}"), "segments.map.x: not an address"},
    {SEGMENTS("'map': {'0': ['X', 'x']}"), "map.0[1]: x is in the map twice"},
    {SEGMENTS("'map': {'1': ['X'], '0x1': ['Y']}"), "this address is in the map twice"},
    {SEGMENTS("'map': {'0': ['X']}"), "X has no outline"},
    {SEGMENTS("'map': {'0': ['1A']}, 'digits': ['2']"), "the map has none of 2A to 2G"},
    {SEGMENTS("'map': {'0': ['1A']}, 'digits': ['1', '1']"), "digits[1]: 1A is drawn twice"},
    {SYMBOL("L1 1"), "outline: at character 1, expected M"},
    {SYMBOL("M0 0 L1"), "at character 8, expected a number"},
    {SYMBOL("M0 0 L1 nan"), "expected a number"},
    {SYMBOL("M0 0 H1 V1 Z 4"), "at character 14, expected one of the path commands"},
    {SYMBOL("M0 0 H5"), "the outlines cover 5 x 0 mm"},
};

TEST_EACH(faults_are_named_at_their_place, faulty)
{
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(parse_module(faulty[_i].members, &error));
    assert_contains(error->message, "boards/mine.json: ");
    assert_contains(error->message, faulty[_i].message);
}

/* Each covers 4 x 2 mm. */
static const char *const outlines[] = {
    SYMBOL("M10 10 H14 V12 H10 Z"),
    SYMBOL("m1,1 4,0 0,2z"),
    SYMBOL("M0 0L4e0-2"),
    SYMBOL("M0 0 c0 2 2 2 2 1 s2-1 2 0"),
    SYMBOL("M0 0 q1 1.5 2 0 t2 0"),
    SYMBOL("M0 0 A2 2 0 0 1 4 0"),
    SYMBOL("M0 0 a1 1 0 004 0"),
    SYMBOL("M0 0 a2 1 0 0 0 4 0 a2 1 0 0 0 -4 0"),
    SYMBOL("M0 0 a1 2 90 0 0 4 0 a1 2 90 0 0 -4 0"),
};

TEST_EACH(outlines_are_svg_path_data, outlines)
{
    g_autoptr(module) display = load_module(outlines[_i]);
    ck_assert_double_eq_tol(display->look.active.x, 4, 1e-6);
    ck_assert_double_eq_tol(display->look.active.y, 2, 1e-6);
}

/* From (0, 0) to (1, 1) with radius 1: the point halfway, from the start, for each pair of flags.
 */
static const struct {
    const char *members;
    module_xy halfway;
} arcs[] = {
    {SYMBOL("M0 0 A1 1 0 0 1 1 1"), {M_SQRT1_2, 1 - M_SQRT1_2}},
    {SYMBOL("M0 0 A1 1 0 0 0 1 1"), {1 - M_SQRT1_2, M_SQRT1_2}},
    {SYMBOL("M0 0 A1 1 0 1 1 1 1"), {1 + M_SQRT1_2, -M_SQRT1_2}},
    {SYMBOL("M0 0 A1 1 0 1 0 1 1"), {-M_SQRT1_2, 1 + M_SQRT1_2}},
};

TEST_EACH(arc_flags_choose_the_side_and_the_length, arcs)
{
    g_autoptr(module) display = load_module(arcs[_i].members);
    const module_step *steps = display->segments[0].outline.steps;
    const module_xy halfway = {steps[2].end.x - steps[0].end.x, steps[2].end.y - steps[0].end.y};
    assert_size(halfway, arcs[_i].halfway.x, arcs[_i].halfway.y);
}
