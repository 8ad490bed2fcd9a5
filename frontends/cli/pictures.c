#include "frontends/cli/pictures.h"

#include "frontends/glass/export.h"
#include "frontends/glass/film.h"
#include "frontends/session/output_file.h"
#include "sim/error.h"
#include "sim/names.h"

/* The options that name files come first. */
enum { PNG, SVG, PBM, WIDTH, CONTRAST, RESPONSE, OPTION_COUNT, FILE_COUNT = WIDTH };
enum { LEAST_WIDTH = 16 };

static const option_spec specs[OPTION_COUNT] = {
    [PNG] = {"png", "FILE", "Save a picture of the module"},
    [SVG] = {"svg", "FILE", "Save the same picture as vectors"},
    [PBM] = {"pbm", "FILE", "Save the bare dots"},
    [WIDTH] = {"width", "PIXELS", "Width of the picture"},
    [CONTRAST] = {"contrast", "0..100", "The picture's contrast control (V0); 50 suits the glass"},
    [RESPONSE] = {"response", "on|off", "With --at: whether the picture shows dots still fading"},
};

struct pictures {
    char *given[OPTION_COUNT];
    GOptionEntry entries[OPTION_COUNT + 1];
    int width, contrast;
    bool settled;

    glass_film *film; /* NULL if the picture is of settled glass */
    sim_time film_start;
};

pictures *pictures_new(void)
{
    pictures *self = g_new0(pictures, 1);
    self->contrast = GLASS_CONTRAST_BEST;
    return self;
}

void pictures_free(pictures *self)
{
    if (!self)
        return;
    for (size_t i = 0; i < OPTION_COUNT; i++)
        g_free(self->given[i]);
    glass_film_free(self->film);
    g_free(self);
}

const GOptionEntry *pictures_entries(pictures *self)
{
    for (size_t i = 0; i < OPTION_COUNT; i++)
        self->entries[i] = (GOptionEntry){.long_name = specs[i].name,
                                          .arg = G_OPTION_ARG_FILENAME,
                                          .arg_data = &self->given[i],
                                          .description = specs[i].purpose,
                                          .arg_description = specs[i].value};
    return self->entries;
}

static bool is_stdout(const char *path)
{
    return g_strcmp0(path, "-") == 0;
}

static bool check_file(const pictures *self, size_t option, const char *capture_path,
                       bool stdout_taken, GError **error)
{
    const char *name = specs[option].name;
    const char *path = self->given[option];
    if (!path)
        return true;
    if (!*path || g_str_has_prefix(path, "--"))
        return sim_fail(error, "--%s needs a file name, such as screen.%s", name, name);
    if (is_stdout(path) && stdout_taken)
        return sim_fail(error, "--%s: --json and --log need standard output; name a file", name);
    if (output_file_would_replace(path, capture_path))
        return sim_fail(error, "--%s: %s is the capture; name another file", name, path);
    if (output_file_is_json(path))
        return sim_fail(error, "--%s: %s would be overwritten; name a picture", name, path);
    for (size_t other = 0; other < option; other++)
        if (g_strcmp0(path, self->given[other]) == 0)
            return sim_fail(error, "--%s and --%s both write to %s; give each its own file",
                            specs[other].name, name, path);
    return true;
}

static bool parse_number(const pictures *self, size_t option, int least, int most, int *number,
                         GError **error)
{
    const char *text = self->given[option];
    gint64 value = *number;
    if (text && !g_ascii_string_to_signed(text, 10, least, most, &value, NULL))
        return sim_fail(error, "--%s: expected a whole number from %d to %d, found \"%.40s\"",
                        specs[option].name, least, most, text);
    *number = (int)value;
    return true;
}

bool pictures_check(pictures *self, const char *capture_path, bool stdout_taken, GError **error)
{
    for (size_t option = 0; option < FILE_COUNT; option++)
        if (!check_file(self, option, capture_path, stdout_taken, error))
            return false;

    const char *response = self->given[RESPONSE] ? self->given[RESPONSE] : "on";
    self->settled = sim_same_name(response, "off");
    if (!self->settled && !sim_same_name(response, "on"))
        return sim_fail(error, "--response: expected on or off, found \"%.40s\"", response);
    return parse_number(self, WIDTH, LEAST_WIDTH, GLASS_MAX_PIXELS, &self->width, error) &&
           parse_number(self, CONTRAST, 0, GLASS_CONTRAST_MOST, &self->contrast, error);
}

bool pictures_use_stdout(const pictures *self)
{
    return is_stdout(self->given[PNG]) || is_stdout(self->given[SVG]) ||
           is_stdout(self->given[PBM]);
}

void pictures_begin(pictures *self, const module *display, sim_time at)
{
    if (at == SIM_NEVER || self->settled || !(self->given[PNG] || self->given[SVG]))
        return;
    self->film = glass_film_new(display);
    self->film_start = at - glass_film_memory(self->film);
}

void pictures_feed(pictures *self, sim_engine *engine, const sim_edge *edges, size_t count)
{
    size_t forgotten = count;
    while (self->film && forgotten > 0 && edges[forgotten - 1].time >= self->film_start)
        forgotten--;
    sim_engine_feed(engine, edges, forgotten);
    if (forgotten < count)
        glass_film_feed(self->film, engine, edges + forgotten, count - forgotten);
}

bool pictures_save(const pictures *self, const report *result, GError **error)
{
    const module *display = result->run->display;
    const bool rotated = options_rotated(result->given);
    const glass_view view = glass_view_fit(display, (glass_view){self->width, .rotated = rotated});
    g_autofree glass_frame *frame = g_new(glass_frame, 1);
    if (self->film)
        glass_film_look(self->film, result->engine, result->time, frame);
    else
        glass_frame_settle(frame, display, result->picture);

    char *const *path = self->given;
    return (!path[PNG] ||
            glass_write_png(path[PNG], display, frame, view, self->contrast, error)) &&
           (!path[SVG] ||
            glass_write_svg(path[SVG], display, frame, view, self->contrast, error)) &&
           (!path[PBM] || glass_write_pbm(path[PBM], result->picture, rotated, error));
}
