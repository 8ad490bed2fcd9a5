/* DSView's .dsl, versions 2 and 3: a zip archive of an INI text, `header`, and for each channel
 * the blocks L-N/0, L-N/1 and so on, with eight samples in a byte and the earliest in bit 0. */
#include <inttypes.h>

#include "sim/capture/bounds.h"
#include "sim/capture/io/bytes.h"
#include "sim/capture/io/ini.h"
#include "sim/capture/reader.h"
#include "sim/capture/tracks.h"
#include "sim/error.h"

#define EXPORT_ADVICE "in DSView, choose File > Export and VCD or CSV"

typedef struct {
    const zip_archive *archive;
    sample_clock clock;
    uint64_t total_samples;
    GPtrArray *tracks;
} dsview_state;

typedef struct {
    track base;
    const dsview_state *file;
    GPtrArray *blocks;
    guint next_block;
    stream *bytes;

    uint64_t word_start, word_end; /* the samples in the current word */
    uint64_t changes;              /* those of them that are still to be reported */
    bool high;                     /* after the last one reported */
} dsview_track;

static void free_track(void *data)
{
    dsview_track *self = data;
    g_ptr_array_unref(self->blocks);
    stream_free(self->bytes);
    g_free(self);
}

static bool recognise(reader *file)
{
    return zip_find(file->archive, "header");
}

static bool check_kind(GKeyFile *header, GError **error)
{
    uint64_t version = 0;
    uint64_t mode = 0;
    ini_number(header, "version", "version", &version);
    ini_number(header, "header", "device mode", &mode);
    if (version != 2 && version != 3)
        return sim_fail(
            error, "is a DSView file of version %" PRIu64 ", not 2 or 3; " EXPORT_ADVICE, version);
    return mode == 0 || sim_fail(error, "was recorded in DSView's oscilloscope or data acquisition "
                                        "mode; record it as a logic analyzer");
}

static bool set_clock(dsview_state *self, reader *file, GKeyFile *header, GError **error)
{
    g_autofree char *rate = ini_text(header, "header", "samplerate");
    uint64_t trigger = 0;
    ini_number(header, "header", "trigger pos", &trigger);
    if (!reader_set_rate(file, rate, &self->clock, error) ||
        !clock_check(&self->clock, trigger, error))
        return false;
    clock_set_origin(&self->clock, -clock_time(&self->clock, trigger));
    return true;
}

static bool add_probe(dsview_state *self, reader *file, const char *name, int32_t number,
                      GError **error)
{
    g_autofree char *prefix = g_strdup_printf("L-%d/", number);
    g_autoptr(GPtrArray) blocks = zip_series(file->archive, prefix, 0, error);
    if (!blocks)
        return false;
    if (blocks->len == 0 && !file->archive->cut)
        return true; /* it was disabled */

    dsview_track *probe = g_new0(dsview_track, 1);
    probe->file = self;
    probe->blocks = g_steal_pointer(&blocks);
    g_ptr_array_add(self->tracks, probe);
    return reader_add_channel(file, name, number, self->tracks->len - 1, error);
}

static bool open_dsview(void *state, reader *file, GError **error)
{
    dsview_state *self = state;
    self->archive = file->archive;
    self->tracks = g_ptr_array_new_with_free_func(free_track);
    g_autoptr(GKeyFile) header = ini_open(file->archive, "header", error);
    if (!header || !check_kind(header, error) || !set_clock(self, file, header, error))
        return false;
    if (!ini_number(header, "header", "total samples", &self->total_samples))
        self->total_samples = UINT64_MAX;

    for (int32_t number = 0; number < MOST_SEPARATE_CHANNELS; number++) {
        g_autofree char *key = g_strdup_printf("probe%d", number);
        g_autofree char *name = ini_text(header, "header", key);
        if (name && !add_probe(self, file, name, number, error))
            return false;
    }
    return true;
}

static bool have_bytes(dsview_track *self)
{
    while (!self->bytes || !stream_need(self->bytes, 1)) {
        if (self->next_block == self->blocks->len)
            return false;
        stream_free(self->bytes);
        self->bytes = zip_stream(self->file->archive, self->blocks->pdata[self->next_block++],
                                 TRACK_BUFFER_SIZE);
    }
    return true;
}

/* Skips the words that hold no change, then loads one of up to 64 samples. */
static void load_word(dsview_track *self)
{
    stream *bytes = self->bytes;
    const uint64_t steady = self->high ? UINT64_MAX : 0;
    const uint8_t *next = bytes->next;
    while (bytes->end - next > 8 && load_u64(next) == steady)
        next += 8;

    const size_t size = MIN((size_t)(bytes->end - next), 8);
    const uint64_t word = load_u64(next);
    self->changes = (word ^ (word << 1 | self->high)) & UINT64_MAX >> (64 - 8 * size);
    self->word_start = self->word_end + 8 * (uint64_t)(next - bytes->next);
    self->word_end = self->word_start + 8 * size;
    bytes->next = next + size;
}

static bool emit(dsview_track *self, uint64_t sample, track_event event, GError **error)
{
    const dsview_state *file = self->file;
    if (sample >= file->total_samples) {
        sample = file->total_samples;
        event = TRACK_STOP;
    }
    return clock_check(&file->clock, sample, error) &&
           track_emit(&self->base, clock_time(&file->clock, sample), event);
}

static bool step(track *base, GError **error)
{
    dsview_track *self = (dsview_track *)base;
    if (!self->bytes && have_bytes(self)) {
        self->high = *self->bytes->next & 1;
        return emit(self, 0, track_level(self->high), error);
    }
    while (!self->changes) {
        if (self->word_end >= self->file->total_samples || !have_bytes(self))
            return emit(self, self->word_end, TRACK_STOP, error);
        load_word(self);
    }
    const uint64_t sample = self->word_start + (unsigned)__builtin_ctzll(self->changes);
    self->changes &= self->changes - 1;
    self->high = !self->high;
    return emit(self, sample, track_level(self->high), error);
}

static bool read_dsview(void *state, reader *file, edge_sink *sink, GError **error)
{
    (void)file;
    const GPtrArray *tracks = ((dsview_state *)state)->tracks;
    if (!tracks_merge(tracks, step, sink, error))
        return false;

    /* The last blocks are padded, and their checksums come after that. */
    for (guint i = 0; i < tracks->len; i++) {
        stream *bytes = ((dsview_track *)tracks->pdata[i])->bytes;
        if (bytes)
            stream_skip(bytes, UINT64_MAX);
    }
    return true;
}

static void close_dsview(void *state)
{
    g_ptr_array_unref(((dsview_state *)state)->tracks);
}

const capture_format dsview_format = {
    .name = "dsview",
    .held_in = HELD_IN_ARCHIVE,
    .state_size = sizeof(dsview_state),
    .recognise = recognise,
    .open = open_dsview,
    .read = read_dsview,
    .close = close_dsview,
};
