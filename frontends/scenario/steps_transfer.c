/* The steps that move bytes over the bus. */
#include <string.h>

#include "frontends/scenario/player.h"
#include "frontends/scenario/values.h"
#include "sim/units.h"

static const sim_time poll_pause = SIM_US;
static const sim_time usual_timeout = 100 * SIM_MS;

static uint8_t read_address(const player *self, sim_json step)
{
    const sim_json address = sim_json_get(step, "address");
    const sim_bus *bus = player_config(self)->bus;
    if (address.item && !bus->has_addresses)
        sim_json_fail(address, "the %s carries no address; set it with a command", bus->title);
    return (uint8_t)sim_json_integer(address, 0, UINT8_MAX, 0);
}

/* The greatest value that a data transfer carries. */
static uint8_t most_data(const player *self)
{
    const sim_config *config = player_config(self);
    sim_memory memory = {.bits = 8};
    if (config->bus->has_addresses)
        config->controller->memory(config, 0, &memory);
    return (uint8_t)(SIM_BIT(memory.bits) - 1);
}

/* True if the bytes went over the bus. Unless the scenario has taken the waits into its own hands,
 * it leaves the chip ready for whatever follows, raw pins included. */
static bool transfer(player *self, sim_json step, sim_transfer what, GByteArray *bytes)
{
    static const char *const accesses[] = {"commands", "data writes", "status reads", "data reads"};
    what.bytes = bytes->data;
    what.count = bytes->len;
    if (!player_drive(self, step, what.count))
        return false;
    if (!sim_host_transfer(self->host, &what))
        return sim_json_fail(step,
                             "the %s's %s has no %s; remove the step, or choose another \"bus\"",
                             self->display->controller->title, player_config(self)->bus->title,
                             accesses[what.access]);
    if (self->host->busy_wait < 0 && what.access != SIM_STATUS_READ)
        sim_host_await_ready(self->host);
    return true;
}

void step_command(player *self, sim_json step)
{
    g_autoptr(GByteArray) bytes = values_bytes(sim_json_get(step, "command"), UINT8_MAX);
    transfer(self, step, (sim_transfer){SIM_COMMAND}, bytes);
}

void step_nibble(player *self, sim_json step)
{
    const sim_bus *bus = player_config(self)->bus;
    if (!bus->has_nibbles)
        sim_json_fail(step, "the %s moves no nibbles; use \"command\", or choose another \"bus\"",
                      bus->title);
    g_autoptr(GByteArray) bytes = values_bytes(sim_json_get(step, "nibble"), 0x0F);
    transfer(self, step, (sim_transfer){SIM_COMMAND, .is_nibble = true}, bytes);
}

void step_data(player *self, sim_json step)
{
    g_autoptr(GByteArray) bytes = values_bytes(sim_json_get(step, "data"), most_data(self));
    transfer(self, step, (sim_transfer){SIM_DATA, .address = read_address(self, step)}, bytes);
}

/* Text */

static bool refuse_character(sim_json text, const char *at, const char *owner)
{
    return sim_json_fail(text, "%s has no \"%.*s\" (U+%04X); send its code or dots as \"data\"",
                         owner, (int)(g_utf8_next_char(at) - at), at, g_utf8_get_char(at));
}

static void write_characters(player *self, sim_json step, sim_json text)
{
    const sim_config *config = player_config(self);
    g_autoptr(GByteArray) codes = g_byte_array_new();
    g_autofree char *composed = values_text(text);
    for (const char *at = composed; *at; at = g_utf8_next_char(at)) {
        const int32_t code = config->controller->encode(config, g_utf8_get_char(at));
        if (code == SIM_UNKNOWN && !refuse_character(text, at, "the character ROM"))
            return;
        g_byte_array_append(codes, &(uint8_t){(uint8_t)code}, 1);
    }
    transfer(self, step, (sim_transfer){SIM_DATA, .is_text = true}, codes);
}

/* The parts of one digit, as a mask. Moves `at` past the characters that it takes. */
static uint32_t spell_digit(const module_digit *digit, sim_json text, const char **at)
{
    const bool has_point = digit->parts[MODULE_DIGIT_BARS] >= 0;
    bool point = has_point && digit->point_first && **at == '.';
    *at += point;
    const int32_t bars = **at ? module_digit_bars(g_utf8_get_char(*at)) : 0;
    if (bars == SIM_UNKNOWN)
        return refuse_character(text, *at, "the digit at that place");
    if (**at)
        *at = g_utf8_next_char(*at);
    if (has_point && !digit->point_first && **at == '.') {
        point = true;
        ++*at;
    }
    return (uint32_t)bars | (point ? SIM_BIT(MODULE_DIGIT_BARS) : 0);
}

/* As firmware does from its copy of the RAM: other segments stay as they were last written. */
static void write_digits(player *self, sim_json step, sim_json text)
{
    const module *display = self->display;
    uint8_t cells[SIM_MAX_SEGMENT_LINES];
    for (uint32_t address = 0; address < SIM_COUNT(cells); address++) {
        const void *state = sim_engine_state(self->host->engine);
        const int32_t cell = display->controller->peek(state, 0, address);
        cells[address] = (uint8_t)MAX(cell, 0);
    }

    uint8_t first = SIM_MAX_SEGMENT_LINES - 1;
    uint8_t last = 0;
    const char *at = sim_json_string(text, "");
    for (size_t i = 0; i < display->digit_count; i++) {
        const module_digit *digit = &display->digits[i];
        const uint32_t lit = spell_digit(digit, text, &at);
        for (size_t part = 0; part < MODULE_DIGIT_PARTS; part++) {
            if (digit->parts[part] < 0)
                continue;
            const module_segment *segment = &display->segments[digit->parts[part]];
            cells[segment->address] &= (uint8_t)~SIM_BIT(segment->bit);
            cells[segment->address] |= (uint8_t)((lit >> part & 1) << segment->bit);
            first = MIN(first, segment->address);
            last = MAX(last, segment->address);
        }
    }
    if (*at)
        sim_json_fail(text, "the glass has %zu digits; shorten the text", display->digit_count);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_byte_array_append(bytes, cells + first, first <= last ? last + 1U - first : 0);
    transfer(self, step, (sim_transfer){SIM_DATA, .address = first}, bytes);
}

void step_text(player *self, sim_json step)
{
    const sim_json text = sim_json_get(step, "text");
    if (self->display->controller->encode)
        write_characters(self, step, text);
    else if (self->display->digit_count)
        write_digits(self, step, text);
    else
        sim_json_fail(text, "%s has no font; draw the letters with \"art\"", self->display->name);
}

/* Art */

enum { BAND_ROWS = 8 };

static bool is_inked(const dot_art *art, size_t x, size_t y)
{
    return x < art->width && y < art->height && art->dots[y * art->width + x] == ART_ON;
}

/* Cuts the art into cells in reading order. Each row of a cell is a byte, leftmost dot highest. */
static void pack_cells(GByteArray *bytes, const dot_art *art, size_t width, size_t height)
{
    for (size_t top = 0; top < art->height; top += height) {
        for (size_t left = 0; left < art->width; left += width) {
            for (size_t y = top; y < top + height; y++) {
                uint8_t byte = 0;
                for (size_t x = left; x < left + width; x++)
                    byte = (uint8_t)(byte << 1 | is_inked(art, x, y));
                g_byte_array_append(bytes, &byte, 1);
            }
        }
    }
}

static void pack_columns(GByteArray *bytes, const dot_art *art)
{
    for (size_t top = 0; top < art->height; top += BAND_ROWS) {
        for (size_t x = 0; x < art->width; x++) {
            uint8_t byte = 0;
            for (size_t bit = 0; bit < BAND_ROWS; bit++)
                byte |= (uint8_t)(is_inked(art, x, top + bit) << bit);
            g_byte_array_append(bytes, &byte, 1);
        }
    }
}

void step_art(player *self, sim_json step)
{
    enum { ROWS, GLYPHS, COLUMNS };
    const int pack = sim_json_choice(sim_json_require(sim_json_get(step, "pack")),
                                     SIM_JSON_NAMES("rows", "glyphs", "columns"), ROWS);
    const sim_json bits = sim_json_get(step, "bits");
    if (pack == COLUMNS && bits.item)
        sim_json_fail(bits, "a column always has 8 bits; remove this");
    if (most_data(self) < UINT8_MAX)
        sim_json_fail(step, "%s has no dots to draw on; use \"data\"", self->display->name);
    g_autofree dot_art *art = values_art(sim_json_get(step, "art"), "#.");
    if (!art)
        return;

    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const size_t width = (size_t)sim_json_integer(bits, 1, 8, (int64_t)MIN(art->width, 8));
    if (pack == COLUMNS)
        pack_columns(bytes, art);
    else
        pack_cells(bytes, art, width, pack == GLYPHS ? BAND_ROWS : 1);
    transfer(self, step, (sim_transfer){SIM_DATA}, bytes);
}

/* Reads */

static uint8_t read_mask(sim_json step)
{
    return (uint8_t)sim_json_integer(sim_json_get(step, "mask"), 1, UINT8_MAX, UINT8_MAX);
}

static void check_answer(sim_json equals, int32_t value, uint8_t mask)
{
    if (value == SIM_UNKNOWN)
        sim_json_fail(equals, "a read always gives some value; write \"*\" to accept any");
    else if (value != VALUES_ANY && (value & ~mask))
        sim_json_fail(equals,
                      "0x%02X has bits outside the mask 0x%02X, so it can never match; "
                      "change one of them",
                      (unsigned)value, mask);
}

void step_read(player *self, sim_json step)
{
    const bool of_data =
        sim_json_choice(sim_json_get(step, "read"), SIM_JSON_NAMES("status", "data"), 0);
    const sim_transfer what = {of_data ? SIM_DATA_READ : SIM_STATUS_READ,
                               .address = read_address(self, step)};
    const uint8_t mask = read_mask(step);
    const sim_json equals = sim_json_get(step, "equals");
    g_autoptr(GArray) expected = equals.item ? values_expected_list(equals, UINT8_MAX) : NULL;
    bool checks = false;
    for (guint i = 0; expected && i < expected->len; i++) {
        check_answer(equals, g_array_index(expected, int32_t, i), mask);
        checks |= g_array_index(expected, int32_t, i) != VALUES_ANY;
    }
    self->expectations += checks;

    const guint count = expected ? expected->len : 1;
    g_autoptr(GByteArray) bytes = g_byte_array_new_take(g_malloc0(count), count);
    if (!transfer(self, step, what, bytes) || !checks || self->settings->unchecked)
        return;
    g_autofree int32_t *actual = g_new(int32_t, count);
    for (guint i = 0; i < count; i++)
        actual[i] = bytes->data[i] & mask;
    if (!values_match(expected, actual))
        values_show(player_fail(self, equals, "the chip's answer differs"), expected, actual);
}

void step_poll(player *self, sim_json step)
{
    sim_json_choice(sim_json_get(step, "poll"), SIM_JSON_NAMES("status"), 0);
    const uint8_t mask = read_mask(step);
    const sim_json equals = sim_json_require(sim_json_get(step, "equals"));
    const int32_t wanted = (int32_t)sim_json_integer(equals, 0, UINT8_MAX, 0);
    check_answer(equals, wanted, mask);
    const sim_time timeout =
        sim_json_quantity(sim_json_get(step, "timeout"), sim_parse_duration, usual_timeout);

    const sim_time start = self->host->now;
    g_autoptr(GByteArray) status = g_byte_array_new_take(g_malloc0(1), 1);
    while (transfer(self, step, (sim_transfer){SIM_STATUS_READ}, status) &&
           (status->data[0] & mask) != wanted) {
        if (self->host->now - start < timeout) {
            sim_host_wait(self->host, poll_pause);
            continue;
        }
        if (!self->settings->unchecked)
            player_fail(
                self, step, "after %s the status under the mask 0x%02X is 0x%02X, not 0x%02X",
                sim_duration_text(timeout).text, mask, status->data[0] & mask, (unsigned)wanted);
        return;
    }
}
