#include "sim/wiring.h"
#include "models/controllers.h"
#include "sim/names.h"
#include "sim/router.h"
#include "tests/support/test.h"

static const sim_bus *bus_named(const char *controller, const char *name)
{
    for (const sim_controller *const *chip = all_controllers; *chip; chip++)
        for (const sim_bus *const *bus = (*chip)->buses; *bus; bus++)
            if (sim_same_name((*chip)->name, controller) && sim_same_name((*bus)->name, name))
                return *bus;
    ck_abort_msg("no bus %s", name);
}

static const struct {
    const char *controller, *bus, *channel, *pin;
} spellings[] = {
    {"st7066u", "4bit", "LCD_EN", "E"},
    {"st7066u", "4bit", "enable", "E"},
    {"st7066u", "4bit", "lcdE", "E"},
    {"st7066u", "4bit", "r/w", "RW"},
    {"st7066u", "4bit", "R/~W", "RW"},
    {"st7066u", "4bit", "LCDRS", "RS"},
    {"st7066u", "4bit", "PB0 (RS)", "RS"},
    {"st7066u", "4bit", "D2 RS", "RS"},
    {"st7066u", "4bit", "rs_pin", "RS"},
    {"st7066u", "4bit", "D4", "DB4"},
    {"st7066u", "4bit", "Data 5", "DB5"},
    {"st7066u", "4bit", "lcd_db_6", "DB6"},
    {"st7066u", "4bit", "top.lcd.data[7]", "DB7"},
    {"st7066u", "4bit", "Vcc", "VDD"},
    {"st7066u", "4bit", "LED_EN", NULL},
    {"st7066u", "4bit", "Channel 4", NULL},
    {"st7066u", "4bit", "D14", NULL},
    {"st7066u", "4bit", "", NULL},
    {"st7066u", "pcf8574", "I2C1_SCL", "SCL"},
    {"uc1601", "s8", "A0", "CD"},
    {"uc1601", "s8", "D/C", "CD"},
    {"uc1601", "s8", "SPI1_MOSI", "SDA"},
    {"uc1601", "s8", "SCLK", "SCK"},
    {"uc1601", "s8", "nCS", "CS"},
    {"uc1601", "s8", "CS#", "CS"},
    {"uc1601", "s8", "cs_n", "CS"},
    {"uc1601", "s8", "CSB", "CS"},
    {"uc1601", "s8", "NRST", "RST"},
    {"uc1601", "s8", "MISO", NULL},
    {"t6963c", "8080", "/WR", "WR"},
    {"t6963c", "8080", "C/D", "CD"},
    {"ht1621", "serial", "~{RD}", "RD"},
};

TEST_EACH(pins_are_found_under_the_names_people_use, spellings)
{
    const sim_bus *bus = bus_named(spellings[_i].controller, spellings[_i].bus);
    const int pin = sim_find_pin(bus, spellings[_i].channel);
    ck_assert_pstr_eq(pin < 0 ? NULL : sim_bus_pin(bus, (size_t)pin)->name, spellings[_i].pin);
}

static capture_channel channels[] = {
    {"cpu.enable", 0}, {"lcd.enable", 1}, {"lcd.bus[3]", 2}, {"lcd.bus[2]", 3},
    {"lcd.bus[1]", 4}, {"lcd.bus[0]", 5}, {"3", 8},          {"my pin", 9},
};
static const capture_info info = {.channels = channels, .channel_count = SIM_COUNT(channels)};

static const struct {
    const char *map, *result;
} maps[] = {
    {"", "E=1"},
    {"e=0", "E=enable"},
    {"RS=3", "RS=3,E=1"},
    {" rs = !My Pin , ", "RS=!9,E=1"},
    {"DB4..DB7=9..6", NULL},
    {"DB4..DB5=4..5", "E=1,DB4=4,DB5=5"},
    {"D5..D4=bus[1:0]", "E=1,DB4=5,DB5=4"},
    {"DB6..7=!lcd.bus[0]..lcd.bus[1]", "E=1,DB6=!5,DB7=!4"},
    {"RS=1", "RS=1,E=enable"},
    {"DB4..DB7=2", NULL},
    {"RS", NULL},
    {"=2", NULL},
    {"RS=nowhere", NULL},
    {"DB0..DB99999999999=0..1", NULL},
};

TEST_EACH(a_map_comes_first_and_names_fill_the_rest, maps)
{
    g_autoptr(GError) error = NULL;
    sim_wiring wiring = {.bus = bus_named("st7066u", "4bit")};
    ck_assert_int_eq(sim_wiring_map(&wiring, &info, maps[_i].map, &error), maps[_i].result != NULL);
    if (error)
        return;
    sim_wiring_match_names(&wiring, &info);
    g_autofree char *text = sim_wiring_text(&wiring, &info);
    ck_assert_str_eq(text, maps[_i].result);
}

TEST(a_printed_map_leads_back_to_the_same_channels)
{
    for (size_t channel = 0; channel < SIM_COUNT(channels); channel++) {
        const sim_wiring wiring = {bus_named("st7066u", "4bit"), 1, {channel}};
        g_autofree char *text = sim_wiring_text(&wiring, &info);
        sim_wiring again = {.bus = wiring.bus};
        ck_assert(sim_wiring_map(&again, &info, text, NULL));
        ck_assert_uint_eq(again.channel[0], channel);
    }
}

TEST(pins_without_a_channel_rest_or_are_tied_and_unknown_ones_read_as_idle)
{
    enum { RS = 1, RW = 2, E = 4, DB0 = 8, DB = 0xFF << 3 };
    sim_wiring wiring = {.bus = bus_named("st7066u", "4bit")};
    ck_assert(sim_wiring_map(&wiring, &info, "RS=!0,E=1", NULL));
    ck_assert(sim_wiring_tie(&wiring, "RW=1,DB0=0", NULL));
    ck_assert(!sim_wiring_tie(&wiring, "E=0", NULL) && !sim_wiring_tie(&wiring, "RW=2", NULL));

    sim_router router;
    sim_edge pins[2];
    sim_router_init(&router, &wiring, &(sim_lanes){{1, 7, 7, 7, 7, 7, 7, 7, 7, 0}, 10});
    sim_router_route(&router, (sim_edge[]){{0, 1, 0}, {1, 0, 1 << 9}}, pins, 2);
    ck_assert_uint_eq(pins[0].levels, RS | RW | E | (DB & ~DB0));
    ck_assert(pins[1].unknown == RS && !(pins[1].levels & (RS | E)));
}

TEST(names_from_files_become_plain_text)
{
    g_autofree char *plain = sim_plain_text("a\033[2J\n\xE2\x80\xAE\xFFµ");
    ck_assert_str_eq(plain, "a�[2J���µ");
}
