#include "frontends/glass/dot_raster.h"

#include <math.h>
#include <string.h>

#include "frontends/glass/frame.h"
#include "frontends/glass/paint.h"

/* In pixels. Softer than a pixel's own box, or the fine gaps would beat against the pixel grid. */
#define LENS_BLUR 0.36
/* Gaps fade out between these pitches, below which pixels cannot show them. */
#define PITCH_WITH_GAPS 3.0
#define PITCH_WITHOUT_GAPS 2.0

/* Loops over this many pixels become vector instructions. */
enum { LANES = 16 };

/* Along one axis: the dots that reach each pixel, and how much. */
typedef struct {
    size_t taps;     /* for each pixel */
    uint32_t *first; /* dot */
    float *weights;
} axis;

/* The dots themselves or their halo. */
typedef struct {
    axis across, down;
    float *rows; /* each row of dots, filtered across */
} layer;

struct dot_raster {
    size_t columns, rows; /* of dots */
    size_t width, height; /* in pixels */
    size_t stride;        /* the width in whole lanes */
    layer sharp, halo;
};

/* Where the dots of an axis lie, in pixels of the area. */
typedef struct {
    double middles[MAX(SIM_MAX_WIDTH, SIM_MAX_HEIGHT)];
    size_t count;
    double size, pitch;
} dot_line;

static dot_line line_of(const scene *layout, cairo_rectangle_int_t area, bool across,
                        module_xy offset)
{
    const sim_glass *glass = &layout->display->glass;
    const module_look *look = layout->look;
    dot_line line = {.count = across ? glass->width : glass->height,
                     .size = (across ? look->dot.x : look->dot.y) * layout->scale,
                     .pitch = (across ? look->dot_pitch.x : look->dot_pitch.y) * layout->scale};
    for (uint32_t i = 0; i < line.count; i++) {
        const module_box dot = scene_dot(layout, across ? i : 0, across ? 0 : i);
        const module_xy middle =
            box_middle(scene_in_pixels(layout, box_moved(dot, offset.x, offset.y)));
        line.middles[i] = across ? middle.x - area.x : middle.y - area.y;
    }
    return line;
}

static axis axis_new(const dot_line *line, size_t pixels, double blur, double gain)
{
    const double gaps = (line->pitch - PITCH_WITHOUT_GAPS) / (PITCH_WITH_GAPS - PITCH_WITHOUT_GAPS);
    const double half = (line->pitch + (line->size - line->pitch) * CLAMP(gaps, 0, 1)) / 2;
    /* Shades are not linear in light: a dot spread over its gaps dims less than its area. */
    gain *= sqrt(line->size / (2 * half));
    const double reach = half + 2.6 * blur;
    const size_t taps = (size_t)fmin(ceil(2 * reach / line->pitch), (double)line->count);
    axis self = {taps, g_new(uint32_t, pixels), g_new(float, pixels *taps)};

    for (size_t pixel = 0; pixel < pixels; pixel++) {
        const double middle = (double)pixel + 0.5;
        size_t first = 0;
        while (first + taps < line->count && fabs(line->middles[first] - middle) > reach)
            first++;
        self.first[pixel] = (uint32_t)first;
        for (size_t tap = 0; tap < taps; tap++) {
            const double away = fabs(line->middles[first + tap] - middle);
            const double cover =
                (erf((away + half) / (blur * G_SQRT2)) - erf((away - half) / (blur * G_SQRT2))) / 2;
            self.weights[pixel * taps + tap] = away > reach ? 0 : (float)(gain * cover);
        }
    }
    return self;
}

static layer layer_new(const dot_raster *self, const scene *layout, cairo_rectangle_int_t area,
                       scene_halo spread)
{
    const double blur = hypot(LENS_BLUR, spread.blur * layout->scale);
    const dot_line across = line_of(layout, area, true, spread.offset);
    const dot_line down = line_of(layout, area, false, spread.offset);
    return (layer){axis_new(&across, self->width, blur, 1),
                   axis_new(&down, self->height, blur, spread.strength),
                   g_new0(float, self->rows * self->stride)};
}

static void layer_clear(layer *self)
{
    g_free(self->across.first);
    g_free(self->across.weights);
    g_free(self->down.first);
    g_free(self->down.weights);
    g_free(self->rows);
}

dot_raster *dot_raster_new(const scene *layout, cairo_rectangle_int_t area)
{
    dot_raster *self = g_new(dot_raster, 1);
    *self = (dot_raster){
        .columns = layout->display->glass.width,
        .rows = layout->display->glass.height,
        .width = (size_t)area.width,
        .height = (size_t)area.height,
        .stride = ((size_t)area.width + LANES - 1) / LANES * LANES,
    };
    self->sharp = layer_new(self, layout, area, (scene_halo){.strength = 1});
    self->halo = layer_new(self, layout, area, scene_halo_of(layout));
    return self;
}

void dot_raster_free(dot_raster *self)
{
    if (!self)
        return;
    layer_clear(&self->sharp);
    layer_clear(&self->halo);
    g_free(self);
}

static void filter_across(const dot_raster *self, layer *into, const float *shades, size_t row)
{
    const axis *across = &into->across;
    const float *weight = across->weights;
    for (size_t x = 0; x < self->width; x++) {
        float sum = 0;
        for (size_t tap = 0; tap < across->taps; tap++)
            sum += shades[across->first[x] + tap] * *weight++;
        into->rows[row * self->stride + x] = sum;
    }
}

static inline void filter_down(const dot_raster *self, const layer *from, size_t x, size_t y,
                               float *restrict sums)
{
    const float *row = from->rows + from->down.first[y] * self->stride + x;
    for (size_t tap = 0; tap < from->down.taps; tap++, row += self->stride) {
        const float weight = from->down.weights[y * from->down.taps + tap];
        for (size_t lane = 0; lane < LANES; lane++)
            sums[lane] += row[lane] * weight;
    }
}

void dot_raster_draw(dot_raster *self, const uint8_t *shades, cairo_surface_t *ink)
{
    for (size_t row = 0; row < self->rows; row++) {
        float line[SIM_MAX_WIDTH] = {0};
        for (size_t column = 0; column < self->columns; column++)
            line[column] = (float)shades[row * self->columns + column] * (1.0F / GLASS_FULL);
        filter_across(self, &self->sharp, line, row);
        filter_across(self, &self->halo, line, row);
    }

    uint8_t *pixels = cairo_image_surface_get_data(ink);
    for (size_t y = 0; y < self->height; y++, pixels += cairo_image_surface_get_stride(ink)) {
        for (size_t x = 0; x < self->width; x += LANES) {
            float sharp[LANES] = {0};
            float halo[LANES] = {0};
            uint8_t both[LANES];
            filter_down(self, &self->sharp, x, y, sharp);
            filter_down(self, &self->halo, x, y, halo);
            for (size_t lane = 0; lane < LANES; lane++)
                both[lane] =
                    (uint8_t)(GLASS_FULL * (sharp[lane] + halo[lane] * (1 - sharp[lane])) + 0.5F);
            memcpy(pixels + x, both, MIN(LANES, self->width - x));
        }
    }
}
