/* The header is read by the caller. The rest is read by a thread that runs ahead of the caller,
 * and whose findings reach `info` only once it has been joined. */
#include "sim/capture/capture.h"

#include <inttypes.h>
#include <string.h>

#include "sim/capture/reader.h"
#include "sim/capture/thread.h"
#include "sim/error.h"
#include "sim/units.h"

struct capture {
    reader file;
    const capture_format *format;
    void *state;

    uint32_t lanes[CAPTURE_LANES]; /* the signal of each */
    size_t lane_count;

    enum { OPENED, READING, FINISHED } phase;
    pthread_t thread;
    edge_queue *queue;
    edge_sink *sink;
    atomic_bool followed; /* the caller has used capture_wait */
    GError *error;
};

static const uint32_t *signals(const capture *source)
{
    return &g_array_index(source->file.signals, uint32_t, 0);
}

/* A failure of the input is the cause of whatever a format made of it, so it comes first. */
static bool report(const capture *source, GError **error)
{
    const char *path = source->file.path;
    const GError *fault = source->file.in.error ? source->file.in.error : source->error;
    return !fault || sim_fail(error, "%s: %s", strcmp(path, "-") == 0 ? "standard input" : path,
                              fault->message);
}

static void read_header(capture *source)
{
    reader *file = &source->file;
    source->format = reader_recognise(file, &source->error);
    if (!source->format)
        return;

    file->info.format = source->format->name;
    source->state = g_malloc0(source->format->state_size);
    if (source->format->open(source->state, file, &source->error) && file->channels->len == 0)
        sim_set_error(&source->error, "has no logic channels; record the pins as digital inputs");

    file->info.channels = (capture_channel *)(void *)file->channels->data;
    file->info.channel_count = file->channels->len;
    for (; source->lane_count < MIN(file->channels->len, CAPTURE_LANES); source->lane_count++)
        source->lanes[source->lane_count] = signals(source)[source->lane_count];
}

static void clear_channel(void *channel)
{
    g_free(((capture_channel *)channel)->name);
}

capture *capture_open(const char *path, const capture_options *options, GError **error)
{
    g_autoptr(capture) source = g_new0(capture, 1);
    reader *file = &source->file;
    file->path = g_strdup(path);
    file->options = options ? *options : (capture_options){0};
    file->info = (capture_info){.quantum = 1, .first_change = SIM_NEVER, .last_change = SIM_NEVER};
    file->channels = g_array_new(false, false, sizeof(capture_channel));
    file->signals = g_array_new(false, false, sizeof(uint32_t));
    file->warnings = g_string_new(NULL);
    g_array_set_clear_func(file->channels, clear_channel);

    read_header(source);
    return report(source, error) ? g_steal_pointer(&source) : NULL;
}

void capture_close(capture *source)
{
    if (!source)
        return;
    reader *file = &source->file;
    if (source->phase == READING) {
        file->in.stopped = true;
        queue_close(source->queue);
        pthread_join(source->thread, NULL);
    }
    if (source->state && source->format->close)
        source->format->close(source->state);

    g_free(source->state);
    g_clear_pointer(&source->sink, sink_free);
    g_clear_pointer(&source->queue, queue_free);
    g_clear_error(&source->error);
    g_clear_pointer(&file->archive, zip_archive_close);
    stream_free(file->bytes);
    g_clear_error(&file->in.error);
    g_array_unref(file->channels);
    g_array_unref(file->signals);
    g_string_free(file->warnings, true);
    g_free(file->path);
    g_free(source);
}

const capture_info *capture_describe(const capture *source)
{
    return &source->file.info;
}

void capture_select(capture *source, const size_t *channels, size_t count)
{
    g_assert(source->phase == OPENED && count <= CAPTURE_LANES);
    source->lane_count = count;
    for (size_t lane = 0; lane < count; lane++) {
        g_assert(channels[lane] < source->file.info.channel_count);
        source->lanes[lane] = signals(source)[channels[lane]];
    }
}

/* More changes may yet come for the last time, so it is given up only to a caller who follows the
 * pipe. For any other, the edges do not depend on how the writer is scheduled. */
static void hand_over(void *context, bool paused)
{
    capture *source = context;
    if (paused && source->followed)
        sink_commit(source->sink);
    sink_flush(source->sink);
}

static void *read_body(void *context)
{
    capture *source = context;
    source->format->read(source->state, &source->file, source->sink, &source->error);
    sink_commit(source->sink);
    sink_flush(source->sink);
    queue_close(source->queue);
    return NULL;
}

static void start(capture *source)
{
    if (source->phase != OPENED)
        return;
    source->queue = queue_new();
    source->sink = sink_new(source->queue, signals(source), source->file.info.channel_count,
                            source->lanes, source->lane_count);
    source->file.in.on_idle = hand_over;
    source->file.in.context = source;

    source->phase = thread_start(&source->thread, read_body, source) ? READING : FINISHED;
    if (source->phase == FINISHED) {
        sim_set_error(&source->error, "no thread could be started to read it; free some memory");
        queue_close(source->queue);
    }
}

static void warn_of_cut(reader *file)
{
    const bool text = file->bytes && file->bytes->counts_lines;
    g_autofree char *place =
        text ? g_strdup_printf("line %" PRIu64, stream_line(file->bytes))
             : g_strdup_printf("byte %" PRId64, MAX(file->in.size, file->in.consumed));
    g_autofree char *clause = g_strdup_printf("the file is cut short at %s and ends at %s", place,
                                              sim_instant_text(file->info.end).text);
    reader_warn(file, clause);
}

static void finish(capture *source)
{
    reader *file = &source->file;
    pthread_join(source->thread, NULL);
    source->phase = FINISHED;

    sink_summarise(source->sink, signals(source), &file->info);
    if (!source->error && !sink_started(source->sink))
        sim_set_error(&source->error, "%s; save or export the capture again",
                      file->in.cut ? "is cut short before its first sample" : "has no samples");
    if (file->in.cut)
        warn_of_cut(file);
    file->info.warning = file->warnings->len ? file->warnings->str : NULL;
    file->in.consumed = file->in.size;
}

bool capture_read(capture *source, sim_batch *batch, GError **error)
{
    start(source);
    *batch = queue_pop(source->queue);
    if (batch->count > 0)
        return true;
    if (source->phase == READING)
        finish(source);
    return report(source, error);
}

bool capture_wait(capture *source, int32_t timeout_ms)
{
    source->followed = true;
    start(source);
    return queue_wait(source->queue, timeout_ms);
}

double capture_progress(const capture *source)
{
    const input *in = &source->file.in;
    return in->size > 0 ? MIN((double)in->consumed / (double)in->size, 1) : -1;
}
