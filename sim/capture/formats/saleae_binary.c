/* Logic 2's binary export: a file `digital_N.bin` for each channel, given alone or as a folder.
 * Version 0 is one chunk of toggle times in seconds. Version 1 has several and states the rate;
 * between them the level is unknown. */
#include <inttypes.h>

#include "sim/capture/bounds.h"
#include "sim/capture/formats/saleae.h"
#include "sim/capture/reader.h"
#include "sim/capture/tracks.h"
#include "sim/error.h"

enum { V0_CHUNK_SIZE = 28, V1_CHUNK_SIZE = 36 };

typedef struct {
    track base;
    char *label; /* starts each message: the file's name in a folder, or nothing */
    stream *bytes;
    bool owns_bytes;
    uint32_t version;
    uint64_t chunks_left, toggles_left;
    bool in_chunk, high;
    sim_time chunk_end;
} binary_track;

typedef struct {
    GPtrArray *tracks;
} binary_state;

static void free_track(void *data)
{
    binary_track *self = data;
    if (self->owns_bytes)
        stream_free(self->bytes);
    g_free(self->label);
    g_free(self);
}

/* The N of "digital_N.bin", or -1. */
static int32_t number_in_name(const char *name)
{
    const span whole = span_of(name);
    const size_t prefix = strlen("digital_");
    const size_t digits =
        span_starts_with(whole, "digital_") ? strspn(name + prefix, "0123456789") : 0;
    uint64_t number = 0;
    if (digits == 0 || !span_is(span_after(whole, prefix + digits), ".bin") ||
        !span_to_unsigned((span){name + prefix, digits}, &number) ||
        number >= MOST_SEPARATE_CHANNELS)
        return -1;
    return (int32_t)number;
}

/* The names of the folder's channel files, by number, with NULL for those that are missing. */
static GPtrArray *list_folder(const char *path)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        const int32_t number = number_in_name(name);
        if (number >= (int32_t)names->len)
            g_ptr_array_set_size(names, number + 1);
        if (number >= 0 && !names->pdata[number])
            names->pdata[number] = g_strdup(name);
    }
    return names;
}

static bool recognise_folder(reader *file)
{
    g_autoptr(GPtrArray) names = list_folder(file->path);
    return names->len > 0;
}

static bool recognise_file(reader *file)
{
    return saleae_has_magic(file->bytes);
}

static bool check_kind(saleae_kind kind, GError **error)
{
    if (kind.type == SALEAE_SAL_MEMBER)
        return sim_fail(error, "is a part of a .sal file; give the .sal itself");
    if (kind.type != SALEAE_DIGITAL)
        return sim_fail(error, "is no digital channel; export those, and give their folder");
    return kind.version <= 1 ||
           sim_fail(error, "is a Logic 2 export of unknown version %u; " SALEAE_EXPORT_ADVICE,
                    kind.version);
}

static bool read_track_header(binary_track *self, reader *file, GError **error)
{
    saleae_kind kind;
    if (!saleae_read_kind(self->bytes, &kind) || !stream_need(self->bytes, 8))
        return sim_fail(error, "is cut short or no binary export of Logic 2; export it again");
    if (!check_kind(kind, error))
        return false;

    self->version = kind.version;
    self->chunks_left = kind.version == 0 ? 1 : load_u64(stream_take(self->bytes, 8));
    sample_clock clock;
    if (kind.version == 1 && stream_need(self->bytes, V1_CHUNK_SIZE) &&
        clock_set_rate(&clock, load_f64(self->bytes->next + 4)))
        reader_set_period(file, sim_later(file->info.period, clock_period(&clock)));
    return true;
}

static binary_track *add_track(binary_state *self, reader *file)
{
    if (!self->tracks)
        self->tracks = g_ptr_array_new_with_free_func(free_track);
    binary_track *channel = g_new0(binary_track, 1);
    g_ptr_array_add(self->tracks, channel);
    file->info.quantum = SIM_NS;
    return channel;
}

static bool open_file(void *state, reader *file, GError **error)
{
    g_autofree char *name = g_path_get_basename(file->path);
    binary_track *channel = add_track(state, file);
    channel->label = g_strdup("");
    channel->bytes = file->bytes;
    return read_track_header(channel, file, error) &&
           reader_add_channel(file, NULL, MAX(number_in_name(name), 0), 0, error);
}

static bool open_folder(void *state, reader *file, GError **error)
{
    g_autoptr(GPtrArray) names = list_folder(file->path);
    for (guint number = 0; number < names->len; number++) {
        const char *name = names->pdata[number];
        if (!name)
            continue;
        g_autofree char *path = g_build_filename(file->path, name, NULL);
        binary_track *channel = add_track(state, file);
        channel->label = g_strdup_printf("%s ", name);
        channel->owns_bytes = true;
        channel->bytes = file_open(&file->in, path, TRACK_BUFFER_SIZE, error);
        if (!channel->bytes || !read_track_header(channel, file, error) ||
            !reader_add_channel(file, NULL, (int32_t)number, file->channels->len, error)) {
            g_prefix_error(error, "%s", channel->label);
            return false;
        }
    }
    return true;
}

static bool read_time(const binary_track *self, const uint8_t *field, sim_time *time,
                      GError **error)
{
    const bool in_range = clock_from_seconds(load_f64(field), time);
    if (in_range && *time >= self->base.time)
        return true;
    const uint64_t offset = stream_offset(self->bytes) - (uint64_t)(self->bytes->next - field);
    return sim_fail(error, "%sbyte %" PRIu64 ": time %s; export the capture again", self->label,
                    offset, in_range ? "runs backwards" : "is not within 23 days");
}

static bool stop_at_cut(binary_track *self)
{
    self->bytes->owner->cut = true;
    return track_emit(&self->base, self->base.time, TRACK_STOP);
}

static bool begin_chunk(binary_track *self, GError **error)
{
    const size_t size = self->version == 0 ? V0_CHUNK_SIZE : V1_CHUNK_SIZE;
    const uint8_t *chunk = stream_take(self->bytes, size);
    if (!chunk)
        return stop_at_cut(self);

    const uint8_t *count = chunk + size - 8;
    sim_time begin = 0;
    self->chunks_left--;
    self->in_chunk = true;
    self->high = load_u32(chunk);
    self->toggles_left = load_u64(count);
    return read_time(self, count - 16, &begin, error) &&
           read_time(self, count - 8, &self->chunk_end, error) &&
           track_emit(&self->base, begin, track_level(self->high));
}

static bool step(track *base, GError **error)
{
    binary_track *self = (binary_track *)base;
    if (self->toggles_left > 0) {
        const uint8_t *field = stream_take(self->bytes, 8);
        if (!field)
            return stop_at_cut(self);
        sim_time time = 0;
        self->toggles_left--;
        self->high = !self->high;
        return read_time(self, field, &time, error) &&
               track_emit(base, time, track_level(self->high));
    }

    const sim_time end = self->in_chunk ? sim_later(self->chunk_end, base->time) : base->time;
    if (self->chunks_left == 0)
        return track_emit(base, end, TRACK_END);
    if (!self->in_chunk)
        return begin_chunk(self, error);
    self->in_chunk = false;
    return stream_need(self->bytes, V1_CHUNK_SIZE) ? track_emit(base, end, TRACK_UNKNOWN)
                                                   : stop_at_cut(self);
}

static bool read_binary(void *state, reader *file, edge_sink *sink, GError **error)
{
    (void)file;
    return tracks_merge(((binary_state *)state)->tracks, step, sink, error);
}

static void close_binary(void *state)
{
    g_clear_pointer(&((binary_state *)state)->tracks, g_ptr_array_unref);
}

const capture_format saleae_binary_format = {
    .name = "saleae-binary",
    .held_in = HELD_IN_BYTES,
    .state_size = sizeof(binary_state),
    .recognise = recognise_file,
    .open = open_file,
    .read = read_binary,
    .close = close_binary,
};

const capture_format saleae_folder_format = {
    .name = "saleae-binary",
    .held_in = HELD_IN_FOLDER,
    .state_size = sizeof(binary_state),
    .recognise = recognise_folder,
    .open = open_folder,
    .read = read_binary,
    .close = close_binary,
};
