#include "tests/support/modules.h"
#include "tests/support/test.h"

/* The RAM map of the GDM076's specification: D3 to D0, each from ADDR 1 to 24. */
static const char *const gdm076_map[] = {
    "K1 V 11A 11B 10A 10B 9A 9B 8A 8B 7A 7B 6A 6B 5A 5B 4A 4B 3A 3B 2A 2B 1A 1B",
    "h1 K2 11F 11G 10F 10G 9F 9G 8F 8G 7F 7G 6F 6G 5F 5G 4F 4G 3F 3G 2F 2G 1F 1G",
    "A r 11E 11C 10E 10C 9E 9C 8E 8C 7E 7C 6E 6C 5E 5C 4E 4C 3E 3C 2E 2C 1E 1C",
    "W h2 11D - 10D - 9D - 8D - 7D - 6D - 5D - 4D 4P 3D 3P 2D 2P 1D 1P",
};

TEST_LOOP(the_gdm076_has_its_89_segments_with_either_offset, 2)
{
    g_autoptr(module) display =
        load_module(_i ? "'like': 'gdm076', 'segments': {'address_offset': -1}" : "gdm076");
    ck_assert_uint_eq(display->segment_count, 89);
    for (uint32_t bit = 0; bit < 4; bit++) {
        g_auto(GStrv) names = g_strsplit(gdm076_map[3 - bit], " ", -1);
        for (uint32_t column = 0; column < 24; column++) {
            const uint32_t address = column + 1 - _i;
            const module_segment *segment = module_segment_at(display, address, bit);
            ck_assert_str_eq(segment ? segment->name : "-", names[column]);
            ck_assert_int_eq(display->glass.wired[address] >> bit & 1, segment != NULL);
        }
    }
    ck_assert_int_eq(display->glass.wired[_i ? 24 : 0], 0);
}

#define POINT_ON_THE_LEFT                                                                          \
    "'controller': 'ht1621', 'segments': {'map': {'0': ['1B', '1C', '1P']}, 'digits': ['1'],"      \
    "'digit_outlines': {'P': 'M-2 11 h1 v1 h-1 z'}}"

static const struct {
    const char *module, *ram, *text;
} readings[] = {
    {"gdm076", "000defe8af6d64e9ebc0afa", " 0123456789"},
    {"gdm076", "000000000000000000004bd0b", "1.2.-        "},
    {"gdm076", "000??", "          ?"},
    {"gdm076", "00000803624", "       ro? "},
    {"pdc6x1", "afad6ce5c76", "123456"},
    {"pdc6x1", "adf0ebd7141", " -20.75"},
    {"pdc6x1", "", "      "},
    {POINT_ON_THE_LEFT, "7", ".1"},
};

TEST_EACH(digits_are_read_as_text, readings)
{
    g_autoptr(module) display = load_module(readings[_i].module);
    g_autofree sim_picture *picture = new_blank_picture(display);
    for (size_t address = 0; readings[_i].ram[address]; address++) {
        const int nibble = g_ascii_xdigit_value(readings[_i].ram[address]);
        for (size_t bit = 0; bit < 4; bit++)
            picture->dots[bit * picture->width + address] =
                nibble < 0 ? SIM_DOT_UNKNOWN : nibble >> bit & 1;
    }
    g_auto(GStrv) rows = module_read_text(display, picture);
    ck_assert_uint_eq(g_strv_length(rows), 1);
    ck_assert_str_eq(rows[0], readings[_i].text);
}

TEST(digits_lean_right_and_stand_at_their_pitch)
{
    g_autoptr(module) display = load_module(
        "'controller': 'ht1621', 'segments': {'map': {'0': ['1A', '1D', '2D', '3D']}, 'slant': 45,"
        "'digit_pitch': 10, 'digits': ['1', {'name': '2', 'scale': 0.5}, '3']}");
    const module_segment *segments = display->segments;
    ck_assert_double_eq_tol(segments[0].outline.bounds.x - segments[1].outline.bounds.x, 11.3,
                            0.01);
    ck_assert_double_eq_tol(segments[3].outline.bounds.x - segments[2].outline.bounds.x, 5, 1e-9);
}
