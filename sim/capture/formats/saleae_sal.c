/* Logic 2's own .sal: a zip archive of `meta.json` and, for each channel, a `digital-N.bin` of
 * version 1, 2 or 3. That holds chunks of run lengths. Saleae does not document it.
 *
 * All stored data is read, also where it overhangs the marks of a trimmed capture. */
#include <inttypes.h>

#include "sim/capture/bounds.h"
#include "sim/capture/formats/saleae.h"
#include "sim/capture/reader.h"
#include "sim/capture/tracks.h"
#include "sim/error.h"
#include "sim/json.h"
#include "sim/names.h"

enum {
    LARGEST_META = 1 << 20,
    CLOCK_FIELDS_SIZE = 25, /* a flag, the rate and the date */
    V1_CHUNK_SIZE = 48,
    V1_INDEX_ENTRY_SIZE = 20,
    V2_CHUNK_SIZE = 26,
    LONGEST_RUN_CODE = 9,
};

typedef struct {
    track base;
    const zip_member *member;
    stream *bytes;
    stream *scout; /* version 1 states a chunk's first level after its runs, so this runs ahead */
    sample_clock clock;
    uint64_t chunks_left;

    uint64_t sample, chunk_end;
    uint64_t runs_end, chunk_bytes_end; /* offsets in the member */
    bool high;                          /* the level of the next run */
} sal_track;

typedef struct {
    GPtrArray *tracks;
} sal_state;

static void free_track(void *data)
{
    sal_track *self = data;
    stream_free(self->bytes);
    stream_free(self->scout);
    g_free(self);
}

static bool recognise(reader *file)
{
    return zip_find(file->archive, "meta.json");
}

static bool damaged(const sal_track *self, const char *fault, GError **error)
{
    return sim_fail(error, "%s, byte %" PRIu64 ": %s; " SALEAE_EXPORT_ADVICE, self->member->name,
                    stream_offset(self->bytes), fault);
}

static bool skip_trim_mark(stream *bytes)
{
    const uint8_t *present = stream_take(bytes, 1);
    return present && stream_skip(bytes, *present ? 8 : 0);
}

static bool read_track_header(sal_track *self, const zip_archive *archive, GError **error)
{
    saleae_kind kind;
    if (!saleae_read_kind(self->bytes, &kind) || kind.type != SALEAE_SAL_MEMBER)
        return damaged(self, "this is no digital channel", error);
    if (kind.version < 1 || kind.version > 3)
        return sim_fail(error, "is a .sal of unknown version %u; " SALEAE_EXPORT_ADVICE,
                        kind.version);

    const uint8_t *fields = stream_take(self->bytes, CLOCK_FIELDS_SIZE);
    if (!fields || !clock_set_rate(&self->clock, load_f64(fields + 1)))
        return damaged(self, "no usable sample rate", error);
    for (int mark = 0; mark < 2; mark++)
        skip_trim_mark(self->bytes);
    if (!stream_need(self->bytes, 8))
        return damaged(self, "the header is incomplete", error);

    self->chunks_left = load_u64(stream_take(self->bytes, 8));
    self->runs_end = self->chunk_bytes_end = stream_offset(self->bytes);
    if (kind.version == 1)
        self->scout = zip_stream(archive, self->member, TRACK_BUFFER_SIZE);
    return true;
}

/* Old files have a row's number and type in the row itself. */
static const char *row_name(sim_json rows, int32_t number)
{
    SIM_JSON_EACH (row, rows) {
        const sim_json channel = sim_json_get(row, "channel");
        const sim_json owner = channel.item ? channel : row;
        const sim_json device_channel = sim_json_get(owner, "deviceChannel");
        const sim_json index = device_channel.item ? device_channel : sim_json_get(owner, "index");
        if (sim_same_name(sim_json_string(sim_json_get(owner, "type"), ""), "Digital") &&
            sim_json_integer(index, 0, INT32_MAX, -1) == number)
            return sim_json_string(sim_json_get(row, "name"), NULL);
    }
    return NULL;
}

/* The time of sample 0 on the axis that the user saw. */
static sim_time origin(sim_json data)
{
    const sim_json zero = sim_json_get(sim_json_get(data, "timeManager"), "t0");
    sim_time trigger = 0;
    if (sim_same_name(sim_json_string(sim_json_get(zero, "type"), ""), "trigger"))
        clock_from_seconds(
            sim_json_number(sim_json_get(data, "digitalTriggerTime"), 0, G_MAXDOUBLE, 0), &trigger);
    return -trigger;
}

static bool add_channel(sal_state *self, reader *file, sim_json data, int32_t number,
                        GError **error)
{
    g_autofree char *member_name = g_strdup_printf("digital-%d.bin", number);
    const zip_member *member = zip_find(file->archive, member_name);
    if (!member)
        return true;

    sal_track *channel = g_new0(sal_track, 1);
    g_ptr_array_add(self->tracks, channel);
    channel->member = member;
    channel->bytes = zip_stream(file->archive, member, TRACK_BUFFER_SIZE);
    if (!read_track_header(channel, file->archive, error))
        return false;
    clock_set_origin(&channel->clock, origin(data));
    reader_set_period(file, sim_later(file->info.period, clock_period(&channel->clock)));

    const char *name = row_name(sim_json_get(data, "rowsSettings"), number);
    return reader_add_channel(file, name, number, self->tracks->len - 1, error);
}

/* Only names and the trigger come from the JSON, so parts of it that look unfamiliar are no
 * fault. */
static bool open_sal(void *state, reader *file, GError **error)
{
    sal_state *self = state;
    self->tracks = g_ptr_array_new_with_free_func(free_track);
    g_autofree char *text = zip_text(file->archive, "meta.json", LARGEST_META, error);
    g_autoptr(sim_json_document) meta =
        text ? sim_json_parse("meta.json", text, strlen(text), error) : NULL;
    if (!meta)
        return false;

    const sim_json data = sim_json_get(sim_json_root(meta), "data");
    for (int32_t number = 0; number < MOST_SEPARATE_CHANNELS; number++) {
        if (!add_channel(self, file, data, number, error))
            return false;
    }
    return true;
}

static bool skip_to(stream *bytes, uint64_t offset)
{
    return stream_skip(bytes, offset - stream_offset(bytes));
}

/* The index that follows the runs has the first level in its first entry. */
static bool read_v1_index(sal_track *self)
{
    const uint8_t *index = skip_to(self->scout, self->runs_end)
                               ? stream_take(self->scout, 8 + V1_INDEX_ENTRY_SIZE)
                               : NULL;
    if (!index || load_u64(index) == 0 || load_u64(index) > UINT32_MAX)
        return false;
    self->high = load_u32(index + 8 + 16);
    self->chunk_bytes_end = self->runs_end + 8 + load_u64(index) * V1_INDEX_ENTRY_SIZE;
    return true;
}

static bool begin_chunk(sal_track *self, GError **error)
{
    const size_t size = self->scout ? V1_CHUNK_SIZE : V2_CHUNK_SIZE;
    const uint8_t *chunk =
        skip_to(self->bytes, self->chunk_bytes_end) ? stream_take(self->bytes, size) : NULL;
    if (!chunk || __builtin_add_overflow(stream_offset(self->bytes), load_u64(chunk + size - 8),
                                         &self->runs_end))
        return damaged(self, "a chunk is incomplete", error);

    const uint64_t begin = load_u64(chunk);
    const uint64_t end = load_u64(chunk + 8);
    if (begin < self->sample || end < begin)
        return damaged(self, "time runs backwards", error);
    self->sample = begin;
    self->chunk_end = end;
    self->high = load_u16(chunk + 16);
    self->chunk_bytes_end = self->runs_end;
    self->chunks_left--;
    if (self->scout && !read_v1_index(self))
        return damaged(self, "a chunk has no index", error);
    return clock_check(&self->clock, end, error);
}

/* The most significant part comes first: six bits, then seven in each further byte. The bit above
 * them says that more follow. A run is one sample longer than its number. */
static bool read_run(stream *bytes, uint64_t *length)
{
    stream_need(bytes, LONGEST_RUN_CODE);
    const uint8_t *code = bytes->next;
    uint64_t value = code[0] & 0x3F;
    size_t size = 1;
    for (bool more = code[0] & 0x40; more; size++) {
        if (size == LONGEST_RUN_CODE)
            return false;
        value = value << 7 | (code[size] & 0x7F);
        more = code[size] & 0x80;
    }
    *length = value + 1;
    return stream_take(bytes, size);
}

static bool emit(sal_track *self, uint64_t sample, track_event event)
{
    return track_emit(&self->base, clock_time(&self->clock, sample), event);
}

static bool step(track *base, GError **error)
{
    static const char bad_runs[] = "the runs do not add up to their chunk";
    sal_track *self = (sal_track *)base;
    while (self->sample == self->chunk_end) {
        const uint64_t end = self->chunk_end;
        if (stream_offset(self->bytes) != self->runs_end)
            return damaged(self, bad_runs, error);
        if (self->chunks_left == 0) {
            stream_skip(self->bytes, UINT64_MAX); /* to the checksum */
            return emit(self, end, TRACK_END);
        }
        if (!begin_chunk(self, error))
            return false;
        if (self->sample > end && base->time != SIM_LONG_AGO)
            return emit(self, end, TRACK_UNKNOWN);
    }

    uint64_t length = 0;
    if (!read_run(self->bytes, &length) || length > self->chunk_end - self->sample ||
        stream_offset(self->bytes) > self->runs_end)
        return damaged(self, bad_runs, error);
    emit(self, self->sample, track_level(self->high));
    self->sample += length;
    self->high = !self->high;
    return true;
}

static bool read_sal(void *state, reader *file, edge_sink *sink, GError **error)
{
    (void)file;
    return tracks_merge(((sal_state *)state)->tracks, step, sink, error);
}

static void close_sal(void *state)
{
    g_ptr_array_unref(((sal_state *)state)->tracks);
}

const capture_format saleae_sal_format = {
    .name = "saleae",
    .held_in = HELD_IN_ARCHIVE,
    .state_size = sizeof(sal_state),
    .recognise = recognise,
    .open = open_sal,
    .read = read_sal,
    .close = close_sal,
};
