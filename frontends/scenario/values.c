#include "frontends/scenario/values.h"

#include <string.h>

#include "sim/pin_names.h"

enum { MOST_BYTES = 1 << 20, MOST_ART_SIDE = 2048, BYTES_IN_A_LINE = 16 };

sim_json values_first(sim_json value)
{
    return cJSON_IsArray(value.item) ? sim_json_first(value) : value;
}

sim_json values_next(sim_json value, sim_json element)
{
    return cJSON_IsArray(value.item) ? sim_json_next(element) : (sim_json){0};
}

static void check_length(sim_json value)
{
    if (cJSON_IsArray(sim_json_require(value).item))
        sim_json_array(value, 1, MOST_BYTES);
}

GByteArray *values_bytes(sim_json value, uint8_t most)
{
    GByteArray *bytes = g_byte_array_new();
    check_length(value);
    VALUES_EACH (element, value) {
        const uint8_t byte = (uint8_t)sim_json_integer(element, 0, most, 0);
        g_byte_array_append(bytes, &byte, 1);
    }
    return bytes;
}

int32_t values_expected(sim_json value, int32_t most)
{
    const char *text = cJSON_GetStringValue(value.item);
    if (cJSON_IsNull(value.item) || g_strcmp0(text, "?") == 0)
        return SIM_UNKNOWN;
    return g_strcmp0(text, "*") == 0 ? VALUES_ANY : (int32_t)sim_json_integer(value, 0, most, 0);
}

GArray *values_expected_list(sim_json value, int32_t most)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(int32_t));
    check_length(value);
    VALUES_EACH (element, value) {
        const int32_t number = values_expected(element, most);
        g_array_append_val(numbers, number);
    }
    return numbers;
}

static bool all_match(const int32_t *expected, const int32_t *actual, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (expected[i] != VALUES_ANY && expected[i] != actual[i])
            return false;
    return true;
}

bool values_match(const GArray *expected, const int32_t *actual)
{
    return all_match((const int32_t *)(void *)expected->data, actual, expected->len);
}

static void show_line(GString *out, const char *label, const int32_t *numbers, size_t count)
{
    g_string_append_printf(out, "  %-8s", label);
    for (size_t i = 0; i < count; i++) {
        if (numbers[i] >= 0)
            g_string_append_printf(out, " %02X", (unsigned)numbers[i]);
        else
            g_string_append(out, numbers[i] == VALUES_ANY ? " **" : " ??");
    }
    g_string_append_c(out, '\n');
}

void values_show(GString *out, const GArray *expected, const int32_t *actual)
{
    const int32_t *wanted = (const int32_t *)(void *)expected->data;
    size_t start = 0;
    while (start + BYTES_IN_A_LINE < expected->len &&
           all_match(wanted + start, actual + start, BYTES_IN_A_LINE))
        start += BYTES_IN_A_LINE;
    size_t count = MIN(expected->len - start, BYTES_IN_A_LINE);

    if (start > 0)
        g_string_append_printf(out, "  after %zu that match:\n", start);
    show_line(out, "expected", wanted + start, count);
    show_line(out, "actual", actual + start, count);
    while (count > 0 && all_match(&wanted[start + count - 1], &actual[start + count - 1], 1))
        count--;
    g_string_append_printf(out, "  %-8s", "");
    for (size_t i = start; i < start + count; i++)
        g_string_append(out, all_match(&wanted[i], &actual[i], 1) ? "   " : " ^^");
    g_string_append_c(out, '\n');
}

uint32_t values_pins(const sim_bus *bus, sim_json member, uint32_t *levels)
{
    g_autoptr(GError) error = NULL;
    const uint32_t pins = sim_require_pins(bus, member.key, &error);
    *levels = 0;
    if (!pins)
        return sim_json_fail(member, "%s", error->message);
    const uint32_t most = pins >> sim_lowest_bit(pins);
    const int64_t number = cJSON_IsBool(member.item) && most == 1
                               ? sim_json_boolean(member, false)
                               : sim_json_integer(member, 0, most, 0);
    *levels = (uint32_t)number << sim_lowest_bit(pins);
    return pins;
}

dot_art *values_new_art(size_t width, size_t height)
{
    dot_art *art = g_malloc(sizeof *art + width * height);
    art->width = width;
    art->height = height;
    memset(art->dots, ART_OFF, width * height);
    return art;
}

static size_t count_dots(const char *row)
{
    size_t count = 0;
    for (; *row; row++)
        count += *row != ' ';
    return count;
}

static bool read_row(sim_json row, const char *marks, char *dots, size_t width)
{
    const char *text = sim_json_string(row, "");
    for (const char *at = text; *at; at++)
        if (*at != ' ' && !strchr(marks, *at))
            return sim_json_fail(row, "\"%.*s\" is no dot; draw with the characters %s",
                                 (int)(g_utf8_next_char(at) - at), at, marks);
    if (count_dots(text) != width)
        return sim_json_fail(row, "%zu dots, but the first row has %zu; make the rows equally long",
                             count_dots(text), width);
    for (; *text; text++)
        if (*text != ' ')
            *dots++ = *text;
    return true;
}

dot_art *values_art(sim_json rows, const char *marks)
{
    if (!sim_json_array(sim_json_require(rows), 1, MOST_ART_SIDE))
        return NULL;
    const size_t width = count_dots(sim_json_string(sim_json_first(rows), ""));
    if (width == 0 || width > MOST_ART_SIDE) {
        sim_json_fail(sim_json_first(rows), "expected 1 to %d dots, found %zu", MOST_ART_SIDE,
                      width);
        return NULL;
    }
    g_autofree dot_art *art = values_new_art(width, sim_json_count(rows));
    char *dots = art->dots;
    SIM_JSON_EACH (row, rows) {
        if (!read_row(row, marks, dots, width))
            return NULL;
        dots += width;
    }
    return g_steal_pointer(&art);
}

char *values_text(sim_json value)
{
    const char *text = sim_json_string(value, "");
    char *composed = g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
    return composed ? composed : g_strdup(text);
}
