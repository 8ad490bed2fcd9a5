/* sigrok's .sr: a zip archive of an INI text, `metadata`, and plain samples in one member or a
 * numbered series. Versions 1 and 2 mix their habits, so what exists decides. */
#include <string.h>

#include "sim/capture/bounds.h"
#include "sim/capture/io/ini.h"
#include "sim/capture/reader.h"
#include "sim/capture/samples.h"
#include "sim/error.h"

#define DEVICE "device 1"

enum { LONGEST_VERSION = 1 << 10 };

typedef struct {
    sample_clock clock;
    uint64_t unit_size;
    GPtrArray *chunks;
} sigrok_state;

static bool recognise(reader *file)
{
    return zip_find(file->archive, "metadata");
}

static bool check_version(const zip_archive *archive, GError **error)
{
    if (!zip_find(archive, "version"))
        return true;
    g_autofree char *version = zip_text(archive, "version", LONGEST_VERSION, error);
    if (!version)
        return false;
    g_strstrip(version);
    return strcmp(version, "1") == 0 || strcmp(version, "2") == 0 ||
           sim_fail(error,
                    "is a sigrok file of unknown version \"%.20s\"; in PulseView, choose Export > "
                    "Value Change Dump data",
                    version);
}

/* probeN names bit N - 1. Disabled channels have no key, and `total probes` is often wrong. */
static bool add_channels(reader *file, GKeyFile *metadata, uint32_t bits, GError **error)
{
    for (uint32_t bit = 0; bit < bits; bit++) {
        g_autofree char *key = g_strdup_printf("probe%u", bit + 1);
        g_autofree char *name = ini_text(metadata, DEVICE, key);
        if (name && !reader_add_channel(file, name, (int32_t)bit, bit, error))
            return false;
    }
    return true;
}

static GPtrArray *find_chunks(const zip_archive *archive, const char *name, GError **error)
{
    g_autofree char *prefix = g_strconcat(name, "-", NULL);
    GPtrArray *chunks = zip_series(archive, prefix, 1, error);
    const zip_member *single = zip_find(archive, name);
    if (chunks && chunks->len == 0 && single)
        g_ptr_array_add(chunks, (void *)single);
    return chunks;
}

static bool open_sigrok(void *state, reader *file, GError **error)
{
    sigrok_state *self = state;
    g_autoptr(GKeyFile) metadata =
        check_version(file->archive, error) ? ini_open(file->archive, "metadata", error) : NULL;
    if (!metadata)
        return false;

    g_autofree char *name = ini_text(metadata, DEVICE, "capturefile");
    if (!name)
        return true; /* only analog channels */
    if (!ini_number(metadata, DEVICE, "unitsize", &self->unit_size) || self->unit_size < 1 ||
        self->unit_size > WIDEST_SAMPLE)
        return sim_fail(error, "its metadata has no unitsize from 1 to %d; save the capture again",
                        WIDEST_SAMPLE);

    g_autofree char *rate = ini_text(metadata, DEVICE, "samplerate");
    self->chunks = find_chunks(file->archive, name, error);
    return self->chunks && reader_set_rate(file, rate, &self->clock, error) &&
           add_channels(file, metadata, 8 * (uint32_t)self->unit_size, error);
}

static bool feed(void *scanner, const uint8_t *bytes, size_t count)
{
    return samples_feed(scanner, bytes, count);
}

static bool read_sigrok(void *state, reader *file, edge_sink *sink, GError **error)
{
    const sigrok_state *self = state;
    g_autofree sample_scanner *scanner = samples_new(sink, &self->clock, (size_t)self->unit_size);
    zip_read_series(file->archive, self->chunks, feed, scanner);
    return samples_finish(scanner, &file->in.cut, error);
}

static void close_sigrok(void *state)
{
    g_clear_pointer(&((sigrok_state *)state)->chunks, g_ptr_array_unref);
}

const capture_format sigrok_format = {
    .name = "sigrok",
    .held_in = HELD_IN_ARCHIVE,
    .state_size = sizeof(sigrok_state),
    .recognise = recognise,
    .open = open_sigrok,
    .read = read_sigrok,
    .close = close_sigrok,
};
