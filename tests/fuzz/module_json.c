/* Loads any bytes as a module file. What loads must run and draw. */
#include "frontends/glass/film.h"
#include "frontends/glass/renderer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void inspect(const sim_engine *engine, const glass_renderer *renderer, module_xy point)
{
    const sim_config *config = sim_engine_config(engine);
    sim_source sources[SIM_MAX_SOURCES];
    uint32_t x = config->glass.width - 1U;
    uint32_t y = config->glass.height - 1U;
    config->controller->locate(sim_engine_state(engine), config, x, y, sources);
    if (glass_renderer_pick(renderer, point, &x, &y)) {
        g_assert(x < config->glass.width && y < config->glass.height);
        glass_renderer_box(renderer, x, y);
    }
}

static void run(const module *display, size_t seed)
{
    sim_config config = module_config(display);
    config.running = seed & 1;
    g_autoptr(sim_engine) engine = sim_engine_new(&config);
    g_autoptr(glass_film) film = glass_film_new(display);
    glass_film_feed(film, engine, &(sim_edge){.levels = config.bus->idle}, 1);

    g_autofree sim_outcome *outcome = g_new(sim_outcome, 1);
    sim_engine_conclude(engine, SIM_S, outcome);
    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    sim_engine_draw(engine, SIM_S, picture);
    g_strfreev(module_read_text(display, picture));

    g_autofree glass_frame *frame = g_new(glass_frame, 1);
    glass_film_look(film, engine, SIM_S, frame);
    const glass_view view =
        glass_view_fit(display, (glass_view){48, .rotated = seed & 2, .close_up = seed % 5 == 0});
    g_autoptr(glass_renderer) renderer = glass_renderer_new(display, view);
    cairo_surface_t *image = glass_renderer_draw(renderer, frame, GLASS_CONTRAST_BEST);
    g_assert(cairo_surface_status(image) == CAIRO_STATUS_SUCCESS);
    inspect(engine, renderer, (module_xy){view.width / 2.0, view.height / 2.0});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(module) display = module_parse("fuzz.json", data, size, &error);
    g_assert(!display != !error);
    if (display)
        run(display, size);
    return 0;
}
