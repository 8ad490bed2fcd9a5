/* The electrical side of a module file: supply, settings, glass, drive and response. */
#include "models/module_file.h"

#include "sim/names.h"
#include "sim/units.h"

enum { CELL_WIDTH = 5, CELL_HEIGHT = 8, TALL_CELL_HEIGHT = 11 };
enum { DDRAM_CELLS = 80, LINE_CELLS = 40, SECOND_LINE = 0x40, TWO_LINE_DUTY = 16 };
enum { MOST_NOTES = 32 };

static const char *const glass_keys[] = {
    [SIM_CHARACTER_GLASS] = "characters",
    [SIM_GRAPHIC_GLASS] = "graphics",
    [SIM_SEGMENT_GLASS] = "segments",
};

void module_check_keys(sim_json root)
{
    sim_json_allow(root, SIM_JSON_NAMES("$schema", "format", "like", "name", "part_number",
                                        "description", "notes", "controller", "vdd", "fosc",
                                        "settings", "characters", "graphics", "segments", "drive",
                                        "response", "panel", "colours", "geometry", "connector"));
}

char **module_read_strings(sim_json list, size_t most)
{
    GPtrArray *strings = g_ptr_array_new();
    if (sim_json_array(list, 0, most))
        SIM_JSON_EACH (element, list)
            g_ptr_array_add(strings, sim_plain_text(sim_json_string(element, "")));
    g_ptr_array_add(strings, NULL);
    return (char **)g_ptr_array_free(strings, FALSE);
}

static void read_text(char **text, sim_json value, const char *fallback)
{
    const char *given = sim_json_string(value, fallback);
    if (!*given)
        sim_json_fail(value, "empty; fill it in or leave it out");
    char *plain = sim_plain_text(given);
    g_free(*text);
    *text = plain;
}

static char *describe_glass(const module *self)
{
    const sim_glass *glass = &self->glass;
    if (glass->kind == SIM_CHARACTER_GLASS)
        return g_strdup_printf("%ux%u characters", glass->columns, glass->rows);
    if (glass->kind == SIM_GRAPHIC_GLASS)
        return g_strdup_printf("%ux%u dots", glass->width, glass->height);
    return g_strdup_printf("%zu segments", self->segment_count);
}

/* These say which module it is, so none is inherited. */
static void read_identity(module *self, sim_json root)
{
    g_autofree char *description = describe_glass(self);
    read_text(&self->name, sim_json_get(root, "name"), self->name);
    read_text(&self->part_number, sim_json_get(root, "part_number"), self->name);
    read_text(&self->description, sim_json_get(root, "description"), description);
    g_strfreev(self->notes);
    self->notes = module_read_strings(sim_json_get(root, "notes"), MOST_NOTES);
}

typedef struct {
    bool (*parse)(const char *, int64_t *, GError **);
    sim_label (*text)(int64_t);
} quantity;

static const quantity voltage = {sim_parse_voltage, sim_voltage_text};
static const quantity frequency = {sim_parse_frequency, sim_frequency_text};
static const quantity duration = {sim_parse_duration, sim_duration_text};

static int64_t read_quantity(sim_json value, quantity kind, int64_t least, int64_t most,
                             int64_t fallback)
{
    const int64_t amount = sim_json_quantity(value, kind.parse, fallback);
    if (!value.item || (amount >= least && amount <= most))
        return amount;
    g_autofree char *range =
        g_strdup_printf("%s to %s", kind.text(least).text, kind.text(most).text);
    sim_json_expected(value, range);
    return fallback;
}

static void read_supply(module *self, sim_json root)
{
    const sim_controller *chip = self->controller;
    const sim_json fosc = sim_json_get(root, "fosc");
    if (fosc.item && !chip->fosc_max_hz)
        sim_json_fail(fosc, "the %s has no oscillator to set; leave this out", chip->title);
    self->fosc_hz =
        read_quantity(fosc, frequency, chip->fosc_min_hz, chip->fosc_max_hz, self->fosc_hz);
    self->vdd_mv = (int32_t)read_quantity(sim_json_get(root, "vdd"), voltage, chip->vdd_min_mv,
                                          chip->vdd_max_mv, self->vdd_mv);
}

static void read_settings(module *self, sim_json settings)
{
    const char *names[SIM_MAX_SETTINGS + 1] = {0};
    for (size_t i = 0; i < self->controller->setting_count; i++) {
        const sim_setting *setting = &self->controller->settings[i];
        names[i] = setting->name;
        self->settings[i] = (uint8_t)sim_json_choice(sim_json_get(settings, setting->name),
                                                     setting->choices, self->settings[i]);
    }
    sim_json_allow(settings, names);
}

/* A count that must be given unless it is inherited. */
static uint16_t read_count(sim_json value, int64_t most, uint16_t inherited)
{
    if (!inherited)
        sim_json_require(value);
    return (uint16_t)sim_json_integer(value, 1, most, MAX(inherited, 1));
}

/* Rows three and four are the ends of the controller's two lines. */
static void set_usual_addresses(sim_glass *glass)
{
    glass->span_count = (uint8_t)glass->rows;
    for (unsigned row = 0; row < glass->rows; row++)
        glass->span_address[row] = (uint8_t)(row % 2 * SECOND_LINE + row / 2 * glass->columns);
}

static void read_addresses(sim_glass *glass, sim_json addresses)
{
    if (!sim_json_array(addresses, 1, SIM_MAX_SPANS))
        return;
    glass->span_count = 0;
    SIM_JSON_EACH (address, addresses)
        glass->span_address[glass->span_count++] = (uint8_t)sim_json_integer(address, 0, 0x7F, 0);
    const unsigned in_a_row = glass->span_count / MAX(glass->rows, 1U);
    if (!in_a_row || in_a_row * glass->rows != glass->span_count || glass->columns % in_a_row)
        sim_json_fail(addresses, "%u runs do not divide %ux%u cells evenly; give one for each row",
                      glass->span_count, glass->columns, glass->rows);
}

static void check_addresses(const sim_glass *glass, sim_json characters)
{
    const unsigned length = (unsigned)glass->columns * glass->rows / glass->span_count;
    const bool two_lines = glass->duty == TWO_LINE_DUTY;
    for (size_t i = 0; i < glass->span_count; i++) {
        const unsigned first = glass->span_address[i];
        if (two_lines ? first % SECOND_LINE + length > LINE_CELLS : first + length > DDRAM_CELLS)
            sim_json_fail(characters,
                          "%u cells from address 0x%02X do not fit in %s; change \"columns\" or "
                          "\"addresses\"",
                          length, first, two_lines ? "0x00-0x27 or 0x40-0x67" : "0x00-0x4F");
    }
}

static void read_characters(module *self, sim_json characters)
{
    sim_glass *glass = &self->glass;
    const sim_glass before = *glass;
    sim_json_allow(characters, SIM_JSON_NAMES("columns", "rows", "cell", "addresses"));
    glass->columns = read_count(sim_json_get(characters, "columns"),
                                self->controller->max_width / CELL_WIDTH, glass->columns);
    glass->rows = read_count(sim_json_get(characters, "rows"), SIM_MAX_SPANS, glass->rows);
    if (glass->columns != before.columns || glass->rows != before.rows)
        set_usual_addresses(glass);
    read_addresses(glass, sim_json_get(characters, "addresses"));

    const sim_json cell = sim_json_get(characters, "cell");
    const bool is_tall =
        sim_json_choice(cell, SIM_JSON_NAMES("5x8", "5x11"), before.height == TALL_CELL_HEIGHT);
    if (is_tall && glass->span_count > 1)
        sim_json_fail(cell, "5x11 cells need a single row with one address; use 5x8");
    glass->width = (uint16_t)(glass->columns * CELL_WIDTH);
    glass->height = (uint16_t)(is_tall ? TALL_CELL_HEIGHT : glass->rows * CELL_HEIGHT);
    glass->duty = glass->span_count > 1 ? TWO_LINE_DUTY : glass->height;
}

static void read_graphics(module *self, sim_json graphics)
{
    sim_glass *glass = &self->glass;
    const sim_controller *chip = self->controller;
    const bool duty_follows = glass->duty == glass->height;
    /* Only a chip that drives the columns itself can have them wired another way. */
    sim_json_allow(graphics,
                   sim_same_name(chip->name, "uc1601")
                       ? SIM_JSON_NAMES("width", "height", "first_column", "columns_reversed")
                       : SIM_JSON_NAMES("width", "height"));
    glass->width = read_count(sim_json_get(graphics, "width"), MIN(chip->max_width, SIM_MAX_WIDTH),
                              glass->width);
    glass->height = read_count(sim_json_get(graphics, "height"),
                               MIN(chip->max_height, SIM_MAX_HEIGHT), glass->height);
    if (duty_follows)
        glass->duty = glass->height;

    const bool was_reversed = glass->columns_reversed;
    glass->columns_reversed =
        sim_json_boolean(sim_json_get(graphics, "columns_reversed"), was_reversed);
    const int least = glass->columns_reversed ? glass->width - 1 : 0;
    const int most = least + chip->max_width - glass->width;
    const int usual = glass->columns_reversed == was_reversed ? glass->first_column : least;
    glass->first_column = (uint16_t)sim_json_integer(sim_json_get(graphics, "first_column"), least,
                                                     most, CLAMP(usual, least, most));
}

static void read_glass(module *self, sim_json root)
{
    const sim_glass_kind kind = self->glass.kind;
    for (size_t other = 0; other < SIM_COUNT(glass_keys); other++)
        if (other != kind && sim_json_get(root, glass_keys[other]).item)
            sim_json_fail(sim_json_get(root, glass_keys[other]),
                          "the %s does not drive these; describe its glass under \"%s\"",
                          self->controller->title, glass_keys[kind]);

    const sim_json glass = sim_json_get(root, glass_keys[kind]);
    if (!sim_json_object(self->glass.width ? glass : sim_json_require(glass)))
        return;
    if (kind == SIM_CHARACTER_GLASS)
        read_characters(self, glass);
    else if (kind == SIM_GRAPHIC_GLASS)
        read_graphics(self, glass);
    else
        module_read_segments(self, glass);
}

static void check_duty(const module *self, sim_json duty)
{
    const sim_glass *glass = &self->glass;
    if (glass->kind == SIM_CHARACTER_GLASS) {
        const bool is_one_line = glass->span_count == 1 && glass->duty == glass->height;
        if (!is_one_line && (glass->duty != TWO_LINE_DUTY || glass->height == TALL_CELL_HEIGHT))
            sim_json_fail(duty, "1/%u duty does not suit these rows; leave it out", glass->duty);
    }
    for (size_t i = 0; i < self->segment_count; i++)
        if (self->segments[i].bit >= glass->duty)
            sim_json_fail(duty, "1/%u duty never scans segment %s on D%u; raise it", glass->duty,
                          self->segments[i].name, self->segments[i].bit);
}

static void read_drive(module *self, sim_json drive)
{
    sim_glass *glass = &self->glass;
    const sim_json duty = sim_json_get(drive, "duty");
    const int most = glass->kind == SIM_SEGMENT_GLASS ? glass->height : SIM_MAX_HEIGHT;
    sim_json_allow(drive, SIM_JSON_NAMES("duty", "bias", "vlcd"));
    glass->duty = (uint16_t)sim_json_integer(duty, 2, most, glass->duty);
    glass->bias = (uint16_t)sim_json_integer(sim_json_get(drive, "bias"), 2, 20, glass->bias);
    glass->vlcd_mv =
        (int32_t)read_quantity(sim_json_get(drive, "vlcd"), voltage, 1000, 40000, glass->vlcd_mv);
    check_duty(self, duty);
}

static void read_response(module *self, sim_json response)
{
    sim_json_allow(response, SIM_JSON_NAMES("rise", "fall"));
    self->rise = read_quantity(sim_json_get(response, "rise"), duration, 0, 10 * SIM_S, self->rise);
    self->fall = read_quantity(sim_json_get(response, "fall"), duration, 0, 10 * SIM_S, self->fall);
}

void module_read_file(module *self, sim_json root)
{
    read_supply(self, root);
    read_settings(self, sim_json_get(root, "settings"));
    read_glass(self, root);
    if (!sim_json_check(root.document, NULL))
        return;
    read_drive(self, sim_json_get(root, "drive"));
    if (self->glass.kind == SIM_CHARACTER_GLASS)
        check_addresses(&self->glass, sim_json_get(root, "characters"));
    read_response(self, sim_json_get(root, "response"));
    module_read_look(self, root);
    read_identity(self, root);
}
