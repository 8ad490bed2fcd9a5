/* Buffered bytes from a file, or from another stream by way of a decoder.
 *
 * A stream that fails simply ends, and leaves the reason with the input it belongs to. So parsers
 * have one case to handle, and the true cause is reported in place of their complaint. */
#ifndef SIM_CAPTURE_IO_STREAM_H
#define SIM_CAPTURE_IO_STREAM_H

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* What all the streams of one capture share. */
typedef struct {
    GError *error; /* the first failure */
    bool cut;      /* compressed data stopped short */
    int64_t size;  /* of the files; negative for a pipe */
    atomic_int_least64_t consumed;
    atomic_bool stopped; /* ends every stream */

    /* Called when a pipe runs dry, and then with `paused` for as long as it stays so. */
    void (*on_idle)(void *context, bool paused);
    void *context;
} input;

void input_fail(input *owner, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* So many bytes may be read before `next` and from `end` on. Those from `end` on are zero. */
enum { STREAM_MARGIN = 64 };

typedef struct stream stream;

struct stream {
    const uint8_t *next, *end; /* the bytes at hand */
    input *owner;
    stream *inner;

    /* Stores at least one byte and returns how many, or 0 at the end. */
    size_t (*produce)(stream *self, uint8_t *buffer, size_t room);
    void (*release)(stream *self); /* may be NULL */

    uint8_t *memory, *buffer; /* with and without the margin */
    size_t capacity;
    uint64_t dropped; /* bytes that came before the buffer */
    bool ended;
    bool counts_lines;
    uint64_t dropped_lines;
};

/* For kinds of stream: a zeroed struct of `size` bytes that begins with a stream. */
void *stream_new(size_t size, input *owner, size_t capacity);

/* Frees the inner stream too. */
void stream_free(stream *self);

/* Adds bytes to those at hand, which may move. False at the end, or if they fill the buffer. */
bool stream_refill(stream *self);

/* Whether `count` bytes could be brought to hand. */
bool stream_need(stream *self, size_t count);

/* Consumes `count` bytes, at most the capacity, and returns them; NULL if there are fewer. */
const uint8_t *stream_take(stream *self, size_t count);

bool stream_skip(stream *self, uint64_t count);

/* Whether the next bytes are these. Consumes nothing. */
bool stream_starts_with(stream *self, const char *bytes, size_t count);

/* The place of `next`: bytes from 0, lines from 1. */
uint64_t stream_offset(const stream *self);
uint64_t stream_line(const stream *self);

static inline size_t stream_available(const stream *self)
{
    return (size_t)(self->end - self->next);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(stream, stream_free)

#endif
