/* The "segments" of a module file: which bit drives each, and where it is on the glass. */
#include <math.h>
#include <string.h>

#include "models/module_file.h"
#include "sim/names.h"

enum { COMMONS = 4, MOST_SEGMENTS = SIM_MAX_SEGMENT_LINES * COMMONS, MOST_DIGITS = 64 };

static const char *const part_names[] = {"A", "B", "C", "D", "E", "F", "G", "P", NULL};

/* An upright digit of 6 x 12 mm, for files that do not draw their own. */
static const char *const usual_parts[MODULE_DIGIT_PARTS] = {
    "M.5 .35 L.85 0 H5.15 L5.5 .35 4.65 1.2 H1.35 Z",
    "M5.65 .5 L6 .85 V5.4 L5.5 5.88 4.8 5.25 V1.35 Z",
    "M5.65 11.5 L6 11.15 V6.6 L5.5 6.12 4.8 6.75 V10.65 Z",
    "M.5 11.65 L.85 12 H5.15 L5.5 11.65 4.65 10.8 H1.35 Z",
    "M.35 11.5 L0 11.15 V6.6 L.5 6.12 1.2 6.75 V10.65 Z",
    "M.35 .5 L0 .85 V5.4 L.5 5.88 1.2 5.25 V1.35 Z",
    "M.7 6 L1.35 5.4 H4.65 L5.3 6 4.65 6.6 H1.35 Z",
    "M6.55 11.35 a.65 .65 0 0 0 1.3 0 a.65 .65 0 0 0 -1.3 0 Z",
};

void module_clear_segments(module *self)
{
    for (size_t i = 0; i < self->segment_count; i++) {
        g_free(self->segments[i].name);
        g_free(self->segments[i].outline.steps);
    }
    g_clear_pointer(&self->segments, g_free);
    g_clear_pointer(&self->digits, g_free);
    self->segment_count = self->digit_count = 0;
}

const module_segment *module_segment_at(const module *self, uint32_t x, uint32_t y)
{
    for (size_t i = 0; i < self->segment_count; i++)
        if (self->segments[i].address == x && self->segments[i].bit == y)
            return &self->segments[i];
    return NULL;
}

static module_segment *find_segment(const module *self, const char *name)
{
    for (size_t i = 0; i < self->segment_count; i++)
        if (sim_same_name(self->segments[i].name, name))
            return &self->segments[i];
    return NULL;
}

/* The map */

static void add_segment(module *self, sim_json value, uint8_t address, uint8_t bit)
{
    g_autofree char *name = sim_plain_text(sim_json_string(value, ""));
    if (!*name)
        sim_json_expected(value, "a segment's name, or null for none");
    else if (find_segment(self, name))
        sim_json_fail(value, "%s is in the map twice; give each segment its own name", name);
    else if (module_segment_at(self, address, bit))
        sim_json_fail(value, "this address is in the map twice; keep one");
    else
        self->segments[self->segment_count++] =
            (module_segment){.name = g_steal_pointer(&name), .address = address, .bit = bit};
}

static void read_map(module *self, sim_json map)
{
    self->segments = g_new0(module_segment, MOST_SEGMENTS);
    if (!sim_json_object(map))
        return;
    SIM_JSON_EACH (row, map) {
        const bool is_hex = g_ascii_strncasecmp(row.key, "0x", 2) == 0;
        guint64 address = 0;
        if (!g_ascii_string_to_unsigned(row.key + (is_hex ? 2 : 0), is_hex ? 16 : 10, 0, UINT8_MAX,
                                        &address, NULL))
            sim_json_fail(row, "not an address; use a number such as \"12\" or \"0x0C\"");
        if (!sim_json_array(row, 1, COMMONS))
            return;
        for (size_t bit = 0; bit < sim_json_count(row); bit++)
            if (!cJSON_IsNull(sim_json_at(row, bit).item) && self->segment_count < MOST_SEGMENTS)
                add_segment(self, sim_json_at(row, bit), (uint8_t)address, (uint8_t)bit);
    }
    if (!self->segment_count)
        sim_json_fail(map, "no segments; add rows such as \"0\": [\"1A\", \"1B\", \"1C\", \"1D\"]");
}

/* Turns the addresses of the map into those of the RAM. */
static void wire(module *self, sim_json segments)
{
    const int64_t offset = sim_json_integer(sim_json_get(segments, "address_offset"), -UINT8_MAX,
                                            SIM_MAX_SEGMENT_LINES, 0);
    sim_glass *glass = &self->glass;
    glass->width = SIM_MAX_SEGMENT_LINES;
    glass->height = COMMONS;
    memset(glass->wired, 0, sizeof glass->wired);
    for (size_t i = 0; i < self->segment_count; i++) {
        module_segment *segment = &self->segments[i];
        const int address = (int)(segment->address + offset);
        if (address < 0 || address >= SIM_MAX_SEGMENT_LINES) {
            sim_json_fail(segments,
                          "%s would be at RAM address %d, outside 0 to %d; change \"map\" or "
                          "\"address_offset\"",
                          segment->name, address, SIM_MAX_SEGMENT_LINES - 1);
            return;
        }
        segment->address = (uint8_t)address;
        glass->wired[address] |= (uint8_t)SIM_BIT(segment->bit);
    }
}

/* Shapes */

static void set_outline(module_segment *segment, sim_json culprit, module_outline outline)
{
    if (segment->outline.steps)
        sim_json_fail(culprit, "%s is drawn twice; keep one", segment->name);
    g_free(segment->outline.steps);
    segment->outline = outline;
}

static module_placement read_placement(sim_json object, module_placement usual)
{
    usual.at = module_read_xy(sim_json_get(object, "at"), -MODULE_MAX_MM, usual.at);
    usual.scale = sim_json_number(sim_json_get(object, "scale"), 0.001, 100, usual.scale);
    return usual;
}

static double middle_of(const module_segment *segment)
{
    return segment->outline.bounds.x + segment->outline.bounds.width / 2;
}

static void add_digit(module *self, sim_json name, sim_json shape, module_placement placement)
{
    module_digit *digit = &self->digits[self->digit_count++];
    const char *prefix = sim_json_string(name, "");
    const module_segment *bar = NULL;
    for (size_t part = 0; part < MODULE_DIGIT_PARTS; part++) {
        g_autofree char *part_name = g_strconcat(prefix, part_names[part], NULL);
        module_segment *segment = find_segment(self, part_name);
        digit->parts[part] = (int16_t)(segment ? segment - self->segments : -1);
        if (!segment)
            continue;
        set_outline(segment, name,
                    module_read_outline(sim_json_get(shape, part_names[part]), usual_parts[part]));
        module_place_outline(&segment->outline, placement);
        if (part < MODULE_DIGIT_BARS && !bar)
            bar = segment;
        else if (part == MODULE_DIGIT_BARS && bar)
            digit->point_first = middle_of(segment) < middle_of(bar);
    }
    if (!bar)
        sim_json_fail(name, "the map has none of %sA to %sG; add them or remove this digit", prefix,
                      prefix);
}

/* The lower edge of the bottom bar, which slanting leaves in place. */
static double baseline_of(sim_json shape)
{
    module_outline bottom = module_read_outline(sim_json_get(shape, "D"), usual_parts['D' - 'A']);
    module_place_outline(&bottom, (module_placement){.scale = 1});
    g_free(bottom.steps);
    return bottom.bounds.y + bottom.bounds.height;
}

static void read_digits(module *self, sim_json segments)
{
    const sim_json digits = sim_json_get(segments, "digits");
    const sim_json shape = sim_json_get(segments, "digit_outlines");
    const double pitch =
        sim_json_number(sim_json_get(segments, "digit_pitch"), 0, MODULE_MAX_MM, 8.4);
    const double slant = sim_json_number(sim_json_get(segments, "slant"), -45, 45, 7);
    sim_json_allow(shape, part_names);
    if (!sim_json_array(digits, 0, MOST_DIGITS))
        return;

    self->digits = g_new0(module_digit, sim_json_count(digits));
    module_placement placement = {1, tan(slant * G_PI / 180), baseline_of(shape)};
    SIM_JSON_EACH (digit, digits) {
        sim_json name = digit;
        if (cJSON_IsObject(digit.item)) {
            sim_json_allow(digit, SIM_JSON_NAMES("name", "at", "scale"));
            name = sim_json_require(sim_json_get(digit, "name"));
            placement = read_placement(digit, placement);
        }
        add_digit(self, name, shape, placement);
        placement.at.x += pitch * placement.scale;
    }
}

static void read_symbols(module *self, sim_json symbols)
{
    const char *names[MOST_SEGMENTS + 1] = {0};
    for (size_t i = 0; i < self->segment_count; i++)
        names[i] = self->segments[i].name;
    if (!sim_json_allow(symbols, names))
        return;
    SIM_JSON_EACH (symbol, symbols) {
        sim_json_allow(symbol, SIM_JSON_NAMES("outline", "stroke", "at", "scale"));
        module_outline outline =
            module_read_outline(sim_json_require(sim_json_get(symbol, "outline")), NULL);
        outline.stroke = sim_json_number(sim_json_get(symbol, "stroke"), 0, 100, 0);
        module_place_outline(&outline, read_placement(symbol, (module_placement){.scale = 1}));
        set_outline(find_segment(self, symbol.key), symbol, outline);
    }
}

static module_box bounds_of_all(const module *self)
{
    module_xy low = {INFINITY, INFINITY};
    module_xy high = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < self->segment_count; i++) {
        const module_box box = self->segments[i].outline.bounds;
        low = (module_xy){fmin(low.x, box.x), fmin(low.y, box.y)};
        high = (module_xy){fmax(high.x, box.x + box.width), fmax(high.y, box.y + box.height)};
    }
    return (module_box){low.x, low.y, high.x - low.x, high.y - low.y};
}

module_xy module_segments_size(const module *self)
{
    const module_box all = bounds_of_all(self);
    return (module_xy){all.width, all.height};
}

/* A file may draw around any origin; the active area is what the outlines cover. */
static void move_to_origin(module *self, sim_json segments)
{
    for (size_t i = 0; i < self->segment_count; i++)
        if (!self->segments[i].outline.steps)
            sim_json_fail(
                segments,
                "%s has no outline; list its digit in \"digits\" or draw it in \"symbols\"",
                self->segments[i].name);
    const module_box all = bounds_of_all(self);
    if (!(fmin(all.width, all.height) >= 0.1 && fmax(all.width, all.height) <= MODULE_MAX_MM))
        sim_json_fail(segments, "the outlines cover %g x %g mm; scale them to between 0.1 and %g",
                      all.width, all.height, MODULE_MAX_MM);
    for (size_t i = 0; i < self->segment_count; i++)
        module_place_outline(&self->segments[i].outline,
                             (module_placement){.scale = 1, .at = {-all.x, -all.y}});
}

void module_read_segments(module *self, sim_json segments)
{
    sim_json_allow(segments, SIM_JSON_NAMES("address_offset", "map", "digits", "digit_outlines",
                                            "digit_pitch", "slant", "symbols"));
    const bool only_moves = sim_json_count(segments) == 1 && self->segment_count &&
                            sim_json_get(segments, "address_offset").item;
    if (!only_moves) {
        module_clear_segments(self);
        read_map(self, sim_json_require(sim_json_get(segments, "map")));
        read_digits(self, segments);
        read_symbols(self, sim_json_get(segments, "symbols"));
        move_to_origin(self, segments);
    }
    wire(self, segments);
}
