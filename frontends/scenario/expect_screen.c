/* The checks on what the glass says: its text, codes and segments. */
#include <string.h>

#include "frontends/scenario/expect.h"
#include "sim/names.h"

const sim_picture *expect_picture(expectation *self)
{
    if (!self->picture) {
        const sim_host *host = self->player->host;
        self->picture = g_new(sim_picture, 1);
        sim_engine_draw(host->engine, host->now, self->picture);
    }
    return self->picture;
}

void expect_on(expectation *self, sim_json value)
{
    const bool on = sim_json_boolean(value, false);
    if (self->judges && expect_picture(self)->on != on)
        player_fail(self->player, value, "expected the display %s, but it is %s", on ? "on" : "off",
                    on ? "off" : "on");
}

/* Rows of cells: from the top left corner, or from where {"x", "y", "rows"} says. */
typedef struct {
    sim_json rows;
    size_t x, y;
    bool is_part;
} region;

static region read_region(sim_json value)
{
    if (!cJSON_IsObject(value.item))
        return (region){value};
    sim_json_allow(value, SIM_JSON_NAMES("x", "y", "rows"));
    return (region){
        sim_json_require(sim_json_get(value, "rows")),
        (size_t)sim_json_integer(sim_json_get(value, "x"), 0, SIM_MAX_WIDTH, 0),
        (size_t)sim_json_integer(sim_json_get(value, "y"), 0, SIM_MAX_HEIGHT, 0),
        .is_part = true,
    };
}

/* Text */

static int length_of(const char *text)
{
    return (int)g_utf8_strlen(text, -1);
}

/* At most `length` characters from the one at `start`. */
static char *cut(const char *text, size_t start, int length)
{
    const int from = MIN((int)start, length_of(text));
    return g_utf8_substring(text, from, MIN(from + length, length_of(text)));
}

static char *padded(const char *text, int length)
{
    return g_strdup_printf("%s%*s", text, MAX(length - length_of(text), 0), "");
}

static int widest(const GPtrArray *rows)
{
    int width = 0;
    for (guint i = 0; i < rows->len; i++)
        width = MAX(width, length_of(rows->pdata[i]));
    return width;
}

/* Characters that a "text" step would send as the same code count as the same. */
static bool same_row(const sim_config *config, const char *a, const char *b)
{
    int32_t (*const encode)(const sim_config *, uint32_t) = config->controller->encode;
    for (; *a && *b; a = g_utf8_next_char(a), b = g_utf8_next_char(b)) {
        const uint32_t first = g_utf8_get_char(a);
        const uint32_t second = g_utf8_get_char(b);
        if (first != second && (!encode || encode(config, first) == SIM_UNKNOWN ||
                                encode(config, first) != encode(config, second)))
            return false;
    }
    return *a == *b;
}

/* Both have the same number of rows. */
static void show_rows(GString *out, const sim_config *config, const GPtrArray *expected,
                      const GPtrArray *actual)
{
    const int column = MAX(widest(expected) + 2, (int)strlen("expected")) + 2;
    g_string_append_printf(out, "  %-*sactual\n", column, "expected");
    for (guint i = 0; i < expected->len; i++) {
        g_autofree char *left = sim_plain_text(expected->pdata[i]);
        g_autofree char *right = sim_plain_text(actual->pdata[i]);
        g_string_append_printf(out, "  |%s|%*s|%s|%s\n", left, MAX(column - 2 - length_of(left), 0),
                               "", right,
                               same_row(config, expected->pdata[i], actual->pdata[i]) ? "" : "  <");
    }
}

static void compare_text(expectation *self, sim_json value, const region *area, GPtrArray *given)
{
    const sim_config *config = player_config(self->player);
    g_auto(GStrv) screen = module_read_text(self->player->display, expect_picture(self));
    const size_t screen_rows = g_strv_length(screen);
    g_autoptr(GPtrArray) expected = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) actual = g_ptr_array_new_with_free_func(g_free);
    bool same = true;
    for (size_t i = 0; i < given->len || (!area->is_part && i < screen_rows); i++) {
        const char *wanted = i < given->len ? given->pdata[i] : "";
        const char *row = area->y + i < screen_rows ? screen[area->y + i] : "";
        g_ptr_array_add(expected, padded(wanted, area->is_part ? 0 : length_of(row)));
        g_ptr_array_add(actual,
                        area->is_part ? cut(row, area->x, length_of(wanted)) : g_strdup(row));
        same &= same_row(config, expected->pdata[i], actual->pdata[i]);
    }
    if (!same)
        show_rows(player_fail(self->player, value, "the text differs"), config, expected, actual);
}

void expect_text(expectation *self, sim_json value)
{
    const module *display = self->player->display;
    if (!display->controller->encode && !display->digit_count)
        sim_json_fail(value, "%s has no text; expect \"dots\" or \"ram\"", display->name);
    const region area = read_region(value);
    if (cJSON_IsArray(area.rows.item) && !sim_json_array(area.rows, 1, SIM_MAX_HEIGHT))
        return;
    g_autoptr(GPtrArray) given = g_ptr_array_new_with_free_func(g_free);
    VALUES_EACH (row, area.rows)
        g_ptr_array_add(given, values_text(row));
    if (area.is_part && widest(given) == 0)
        sim_json_fail(value, "expects nothing; give the text");
    if (widest(given) > SIM_MAX_WIDTH)
        sim_json_fail(value, "a row is far longer than any glass; shorten it");
    if (self->judges)
        compare_text(self, value, &area, given);
}

/* Codes */

static void compare_codes(expectation *self, sim_json row, size_t x, size_t y, const GArray *codes)
{
    const sim_picture *picture = expect_picture(self);
    if (y >= picture->rows || x + codes->len > picture->columns) {
        player_fail(self->player, row, "these lie outside the text, which is %ux%u cells",
                    picture->columns, picture->rows);
        return;
    }
    g_autofree int32_t *actual = g_new(int32_t, codes->len);
    for (size_t i = 0; i < codes->len; i++)
        actual[i] = picture->cells[y * picture->columns + x + i].code;
    if (!values_match(codes, actual))
        values_show(player_fail(self->player, row, "the codes differ"), codes, actual);
}

void expect_codes(expectation *self, sim_json value)
{
    const module *display = self->player->display;
    if (!display->controller->encode)
        sim_json_fail(value, "%s has no character codes; expect \"ram\"", display->name);
    const region area = read_region(value);
    if (!sim_json_array(area.rows, 1, SIM_MAX_HEIGHT))
        return;
    size_t y = area.y;
    SIM_JSON_EACH (row, area.rows) {
        if (!sim_json_array(row, 1, SIM_MAX_WIDTH))
            return;
        g_autoptr(GArray) codes = values_expected_list(row, UINT8_MAX);
        if (self->judges)
            compare_codes(self, row, area.x, y++, codes);
    }
}

/* Segments */

/* Letter case counts only where it tells two segments apart. Negative after a fault. */
static int find_segment(const module *display, sim_json value)
{
    const char *name = sim_json_string(value, "");
    g_autofree const char **names = g_new0(const char *, display->segment_count + 1);
    for (size_t i = 0; i < display->segment_count; i++) {
        names[i] = display->segments[i].name;
        if (strcmp(names[i], name) == 0)
            return (int)i;
    }
    return sim_json_choice(value, names, -1);
}

void expect_segments(expectation *self, sim_json value)
{
    const module *display = self->player->display;
    if (display->segment_count == 0)
        sim_json_fail(value, "%s has no segments; expect \"dots\"", display->name);
    if (!sim_json_array(value, 0, display->segment_count))
        return;
    g_autofree bool *wanted = g_new0(bool, display->segment_count + 1);
    SIM_JSON_EACH (name, value) {
        const int index = find_segment(display, name);
        if (index >= 0)
            wanted[index] = true;
    }
    if (!self->judges)
        return;

    const sim_picture *picture = expect_picture(self);
    g_autoptr(GPtrArray) missing = g_ptr_array_new();
    g_autoptr(GPtrArray) surplus = g_ptr_array_new();
    for (size_t i = 0; i < display->segment_count; i++) {
        const module_segment *segment = &display->segments[i];
        const bool lit = module_segment_is_lit(segment, picture);
        if (lit != wanted[i])
            g_ptr_array_add(lit ? surplus : missing, segment->name);
    }
    if (missing->len || surplus->len)
        expect_show_names(player_fail(self->player, value, "these lit segments differ"), missing,
                          surplus);
}
