/* The check on dots, against inline art or a golden picture. */
#include <string.h>

#include "frontends/glass/frame.h"
#include "frontends/scenario/expect.h"
#include "frontends/scenario/golden.h"
#include "sim/names.h"

/* How much of a difference is shown in text. */
enum { SHOWN_WIDTH = 40, SHOWN_HEIGHT = 16 };

typedef struct {
    size_t x, y, width, height;
} box;

/* With `noisy`, unknown dots are what the glass and --pbm show. */
static dot_art *art_in(const sim_picture *picture, bool rotated, box area, bool noisy)
{
    static const char marks[] = {
        [SIM_DOT_OFF] = ART_OFF, [SIM_DOT_ON] = ART_ON, [SIM_DOT_UNKNOWN] = ART_UNKNOWN};
    const size_t last = (size_t)picture->width * picture->height - 1;
    dot_art *art = values_new_art(area.width, area.height);
    char *dot = art->dots;
    for (size_t y = area.y; y < area.y + area.height; y++) {
        for (size_t x = area.x; x < area.x + area.width; x++) {
            const size_t place = y * picture->width + x;
            const uint32_t index = (uint32_t)(rotated ? last - place : place);
            *dot++ = marks[noisy ? glass_dot_is_lit(picture, index) : picture->dots[index]];
        }
    }
    return art;
}

dot_art *expect_art_of(const sim_picture *picture, bool rotated)
{
    return art_in(picture, rotated, (box){0, 0, picture->width, picture->height}, false);
}

static dot_art *actual_art(expectation *self, box area, bool noisy)
{
    return art_in(expect_picture(self), options_rotated(self->player->given), area, noisy);
}

/* How many dots differ, and where the first one is. */
static size_t count_differences(const dot_art *expected, const dot_art *actual, box *where)
{
    size_t count = 0;
    for (size_t i = 0; i < actual->width * actual->height; i++) {
        if (!golden_dots_differ(expected->dots[i], actual->dots[i]))
            continue;
        if (count++ == 0)
            *where = (box){i % actual->width, i / actual->width};
    }
    return count;
}

/* The start of a window of `length` that has `place` near its beginning. */
static size_t window_start(size_t place, size_t length, size_t total)
{
    return MIN(place - MIN(place, length / 4), total - length);
}

static void show_excerpt(GString *out, const dot_art *expected, const dot_art *actual, box area,
                         box first)
{
    const size_t width = MIN(actual->width, SHOWN_WIDTH);
    const size_t height = MIN(actual->height, SHOWN_HEIGHT);
    const size_t left = window_start(first.x, width, actual->width);
    const size_t top = window_start(first.y, height, actual->height);
    const int column = (int)MAX(width, strlen("expected")) + 2;

    g_string_append_printf(out, "    y  %-*sactual, from x %zu\n", column, "expected",
                           area.x + left);
    for (size_t y = top; y < top + height; y++) {
        const char *wanted = &expected->dots[y * actual->width + left];
        const char *found = &actual->dots[y * actual->width + left];
        bool differs = false;
        for (size_t x = 0; x < width; x++)
            differs |= golden_dots_differ(wanted[x], found[x]);
        g_string_append_printf(out, "  %3zu  %-*.*s%.*s%s\n", area.y + y, column, (int)width,
                               wanted, (int)width, found, differs ? "  <" : "");
    }
}

/* Beside the scenario, or in the chosen folder under a name that no other scenario has. */
static char *difference_path(const player *owner)
{
    const char *folder = owner->settings->diff_folder;
    g_autofree char *name = g_strdup(owner->path);
    if (g_str_has_suffix(name, ".json"))
        *strrchr(name, '.') = '\0';
    if (!folder)
        return g_strconcat(name, ".diff.png", NULL);
    g_mkdir_with_parents(folder, 0777);
    g_strdelimit(name, "/", '_');
    return g_strconcat(folder, "/", name + strspn(name, "._"), ".diff.png", NULL);
}

static void compare_art(expectation *self, sim_json value, const dot_art *expected,
                        const dot_art *actual, box area)
{
    player *owner = self->player;
    box first = {0};
    const size_t count = count_differences(expected, actual, &first);
    if (count == 0)
        return;
    GString *out =
        player_fail(owner, value, "%zu %s, the first at x %zu, y %zu", count,
                    count == 1 ? "dot differs" : "dots differ", area.x + first.x, area.y + first.y);
    show_excerpt(out, expected, actual, area, first);
    if (!owner->path || owner->settings->draws_no_diffs)
        return;
    g_autofree char *path = difference_path(owner);
    g_autofree char *plain = sim_plain_text(path);
    g_autoptr(GError) error = NULL;
    if (golden_write_difference(path, expected, actual, &error))
        g_string_append_printf(out, "  difference image: %s\n", plain);
    else
        g_string_append_printf(out, "  no difference image: %s\n", error->message);
}

/* The place that has used a golden picture earlier in an update, or NULL for its first use. */
static const char *earlier_user(const player *owner, const char *path, sim_json file)
{
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    const char *user = g_hash_table_lookup(owner->settings->goldens, whole);
    if (!user)
        g_hash_table_insert(owner->settings->goldens, g_steal_pointer(&whole),
                            sim_json_place(file));
    return user;
}

static void expect_golden(expectation *self, sim_json file, box area)
{
    player *owner = self->player;
    g_autofree char *path = player_input(owner, file);
    if (path && golden_format_of(path) == GOLDEN_OTHER)
        sim_json_expected(file, "a file that ends in .png or .pbm, or a list of rows");
    if (!path || !self->judges || !sim_json_check(file.document, NULL))
        return;

    g_autofree dot_art *actual = actual_art(self, area, golden_format_of(path) == GOLDEN_PBM);
    g_autoptr(GError) error = NULL;
    g_autofree dot_art *golden = golden_read(path, area.width, &error);
    const bool fits = golden && golden->width == area.width && golden->height == area.height;
    const char *user = owner->settings->goldens ? earlier_user(owner, path, file) : NULL;
    const bool differs = !fits || count_differences(golden, actual, &(box){0}) > 0;
    if (differs && user) {
        sim_json_fail(file, "%s has another picture in this file; give each its own", user);
    } else if (differs && owner->settings->goldens) {
        g_clear_error(&error);
        g_autofree char *folder = g_path_get_dirname(path);
        g_mkdir_with_parents(folder, 0777);
        owner->updated += golden_write(path, actual, &error);
    } else if (fits) {
        compare_art(self, file, golden, actual, area);
    } else if (golden) {
        player_fail(owner, file, "the golden picture has %zux%zu dots, not %zux%zu", golden->width,
                    golden->height, area.width, area.height);
    }
    if (error)
        sim_json_fail(file, "%s", error->message);
}

static void expect_art(expectation *self, sim_json rows, box room, bool is_part)
{
    g_autofree dot_art *art = values_art(rows, "#.?*");
    if (!art)
        return;
    const box area = {room.x, room.y, art->width, art->height};
    if (!is_part && (area.width != room.width || area.height != room.height))
        sim_json_fail(rows,
                      "%zux%zu dots, but the glass has %zux%zu; for a part of it write "
                      "{\"x\": 0, \"y\": 0, \"rows\": [...]}",
                      area.width, area.height, room.width, room.height);
    else if (area.width > room.width || area.height > room.height)
        sim_json_fail(rows, "%zux%zu dots, but only %zux%zu lie on the glass; move or trim them",
                      area.width, area.height, room.width, room.height);
    else if (self->judges) {
        g_autofree dot_art *actual = actual_art(self, area, false);
        compare_art(self, rows, art, actual, area);
    }
}

static size_t read_size(sim_json region, const char *key, size_t least, size_t most, size_t usual)
{
    return (size_t)sim_json_integer(sim_json_get(region, key), (int64_t)least, (int64_t)most,
                                    (int64_t)usual);
}

static void expect_region(expectation *self, sim_json region, box glass)
{
    const sim_json file = sim_json_get(region, "file");
    sim_json_allow(region, file.item ? SIM_JSON_NAMES("x", "y", "width", "height", "file")
                                     : SIM_JSON_NAMES("x", "y", "rows", "file"));
    box area = {read_size(region, "x", 0, glass.width - 1, 0),
                read_size(region, "y", 0, glass.height - 1, 0)};
    area.width = read_size(region, "width", 1, glass.width - area.x, glass.width - area.x);
    area.height = read_size(region, "height", 1, glass.height - area.y, glass.height - area.y);
    if (file.item)
        expect_golden(self, file, area);
    else
        expect_art(self, sim_json_get(region, "rows"), area, true);
}

void expect_dots(expectation *self, sim_json value)
{
    const sim_glass *glass = &player_config(self->player)->glass;
    const box whole = {0, 0, glass->width, glass->height};
    if (cJSON_IsString(value.item))
        expect_golden(self, value, whole);
    else if (cJSON_IsObject(value.item))
        expect_region(self, value, whole);
    else
        expect_art(self, value, whole, false);
}
