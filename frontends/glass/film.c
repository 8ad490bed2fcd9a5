#include "frontends/glass/film.h"

#include <math.h>

/* A response time spans 10 % to 90 %, which is ln 9 time constants. After four of them a dot is
 * within 1/6561 of its goal, far less than a shade. */
#define TIME_CONSTANTS_IN_RESPONSE 2.1972245773362196
enum { RESPONSES_REMEMBERED = 4 };

/* A dot, or the scanning of a row: the lowest bit says whether it is heading for lit, and the
 * others how far it still has to go. */
typedef uint16_t crystal;
enum { WHOLE_WAY = 0x7FFF, FRACTION_BITS = 16 };

struct glass_film {
    const module *display;
    bool started;
    sim_time sampled;        /* the time at which the rest holds */
    sim_time due;            /* the next tick at which the picture may be different */
    glass_drive drive, goal; /* the crystal follows a change of voltage slowly too */
    crystal crystals[];      /* the rows, then the dots */
};

/* What part of the way remains after some time, for each of the two goals. */
typedef struct {
    uint32_t part[2];
} remainder_of_way;

static size_t size_for(const module *display)
{
    const size_t count = (display->glass.width + 1U) * (size_t)display->glass.height;
    return sizeof(glass_film) + count * sizeof(crystal);
}

glass_film *glass_film_new(const module *display)
{
    glass_film *film = g_malloc0(size_for(display));
    film->display = display;
    return film;
}

glass_film *glass_film_copy(const glass_film *film)
{
    return g_memdup2(film, glass_film_size(film));
}

void glass_film_free(glass_film *film)
{
    g_free(film);
}

size_t glass_film_size(const glass_film *film)
{
    return size_for(film->display);
}

sim_time glass_film_memory(const glass_film *film)
{
    return RESPONSES_REMEMBERED * sim_later(film->display->rise, film->display->fall) +
           2 * GLASS_FILM_TICK;
}

static sim_time tick_from(sim_time time)
{
    return (time / GLASS_FILM_TICK + (time % GLASS_FILM_TICK > 0)) * GLASS_FILM_TICK;
}

static double part_left(sim_time elapsed, sim_time response)
{
    return response ? exp(-TIME_CONSTANTS_IN_RESPONSE * (double)elapsed / (double)response) : 0;
}

static remainder_of_way remainder_at(const glass_film *film, sim_time now)
{
    const sim_time elapsed = now - film->sampled;
    return (remainder_of_way){{
        (uint32_t)ldexp(part_left(elapsed, film->display->fall), FRACTION_BITS),
        (uint32_t)ldexp(part_left(elapsed, film->display->rise), FRACTION_BITS),
    }};
}

static uint32_t way_left(crystal state, const remainder_of_way *left)
{
    return (state >> 1U) * left->part[state & 1] >> FRACTION_BITS;
}

static crystal turned_to(crystal state, const remainder_of_way *left, bool lit)
{
    const uint32_t way = way_left(state, left);
    return (crystal)((lit == (state & 1) ? way : WHOLE_WAY - way) << 1 | lit);
}

static uint8_t level_of(crystal state, const remainder_of_way *left)
{
    const uint32_t way = way_left(state, left) * (GLASS_FULL + 1) / (WHOLE_WAY + 1);
    return (uint8_t)(state & 1 ? GLASS_FULL - way : way);
}

static glass_drive drive_between(glass_drive from, glass_drive to, double part)
{
    return (glass_drive){from.on + (to.on - from.on) * part, from.off + (to.off - from.off) * part};
}

static glass_drive drive_at(const glass_film *film, sim_time now)
{
    return drive_between(film->goal, film->drive,
                         part_left(now - film->sampled, film->display->rise));
}

/* Glass that goes dark keeps its last voltage to fade from, and blank glass has none to leave. */
static void aim_drive(glass_film *film, const sim_picture *picture, sim_time now)
{
    const remainder_of_way left = remainder_at(film, now);
    uint8_t showing = 0;
    for (size_t y = 0; y < picture->height; y++)
        showing = MAX(showing, level_of(film->crystals[y], &left));

    const glass_drive present = drive_at(film, now);
    film->goal = picture->duty ? glass_drive_of(film->display, picture) : present;
    film->drive = drive_between(film->goal, present, (double)showing / GLASS_FULL);
}

static void sample(glass_film *film, const sim_engine *engine, sim_time now, sim_picture *picture)
{
    sim_engine_draw(engine, now, picture);
    aim_drive(film, picture, now);

    const remainder_of_way left = remainder_at(film, now);
    crystal *dots = film->crystals + picture->height;
    for (uint32_t y = 0; y < picture->height; y++) {
        const bool scanned = glass_row_is_scanned(picture, y);
        film->crystals[y] = turned_to(film->crystals[y], &left, scanned);
        for (uint32_t i = y * picture->width; i < (y + 1) * picture->width; i++)
            dots[i] = turned_to(dots[i], &left, scanned && glass_dot_is_lit(picture, i));
    }
    film->sampled = now;
    film->due = tick_from(sim_later(picture->until, now + 1));
}

static void start(glass_film *film, const sim_engine *engine)
{
    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    film->sampled = SIM_LONG_AGO;
    sample(film, engine, sim_engine_last_edge(engine).time, picture);
    for (size_t i = 0; i < (picture->width + 1U) * (size_t)picture->height; i++)
        film->crystals[i] &= 1;
    film->started = true;
}

/* Samples the ticks up to `end`, but none of a long blinking that would be forgotten by then. */
static void catch_up(glass_film *film, const sim_engine *engine, sim_time end)
{
    if (film->due > end)
        return;
    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    const sim_time remembered = tick_from(end - glass_film_memory(film));
    while (film->due <= end) {
        sample(film, engine, film->due, picture);
        film->due = sim_later(film->due, remembered);
    }
}

static size_t count_up_to(const sim_edge *edges, size_t count, sim_time end)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (edges[middle].time <= end)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

void glass_film_feed(glass_film *film, sim_engine *engine, const sim_edge *edges, size_t count)
{
    size_t fed = 0;
    if (count > 0 && !film->started) {
        /* First levels are no change: the glass has had them for long. */
        fed = sim_engine_last_edge(engine).time == -SIM_TIME_LIMIT;
        sim_engine_feed(engine, edges, fed);
        start(film, engine);
    }
    while (fed < count) {
        catch_up(film, engine, edges[fed].time - 1);
        film->due = tick_from(edges[fed].time);
        const size_t run = count_up_to(edges + fed, count - fed, film->due);
        sim_engine_feed(engine, edges + fed, run);
        fed += run;
    }
}

/* Returns whether any is still on its way. */
static bool read_levels(const crystal *states, size_t count, const remainder_of_way *left,
                        uint8_t *levels)
{
    bool moving = false;
    for (size_t i = 0; i < count; i++) {
        levels[i] = level_of(states[i], left);
        moving |= levels[i] != (states[i] & 1) * GLASS_FULL;
    }
    return moving;
}

void glass_film_look(const glass_film *film, const sim_engine *engine, sim_time now,
                     glass_frame *frame)
{
    g_autoptr(glass_film) ahead = glass_film_copy(film);
    if (!ahead->started)
        start(ahead, engine);
    catch_up(ahead, engine, now);

    /* The backlight is an LED, and does not lag. */
    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    sim_engine_draw(engine, now, picture);
    frame->backlight_off = picture->backlight_off;
    frame->width = picture->width;
    frame->height = picture->height;
    frame->drive = drive_at(ahead, now);

    const remainder_of_way left = remainder_at(ahead, now);
    bool moving = fabs(frame->drive.on - ahead->goal.on) > 1e-4;
    moving |= read_levels(ahead->crystals, frame->height, &left, frame->scanned);
    moving |= read_levels(ahead->crystals + frame->height, (size_t)frame->width * frame->height,
                          &left, frame->lit);
    frame->until = moving ? now : sim_earlier(ahead->due, picture->until);
}
