#include "sim/capture/io/stream.h"

#include <string.h>

#include "sim/capture/kernels/scan.h"
#include "sim/error.h"

void input_fail(input *owner, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    if (!owner->error)
        sim_set_error(&owner->error, "%s", message);
}

void *stream_new(size_t size, input *owner, size_t capacity)
{
    stream *self = g_malloc0(size);
    self->owner = owner;
    self->capacity = capacity;
    self->memory = g_malloc(STREAM_MARGIN + capacity + STREAM_MARGIN);
    memset(self->memory, 0, STREAM_MARGIN + STREAM_MARGIN);
    self->next = self->end = self->buffer = self->memory + STREAM_MARGIN;
    return self;
}

void stream_free(stream *self)
{
    while (self) {
        stream *inner = self->inner;
        if (self->release)
            self->release(self);
        g_free(self->memory);
        g_free(self);
        self = inner;
    }
}

static size_t consumed(const stream *self)
{
    return (size_t)(self->next - self->buffer);
}

bool stream_refill(stream *self)
{
    const size_t kept = stream_available(self);
    if (self->ended || kept == self->capacity)
        return false;

    if (self->counts_lines)
        self->dropped_lines = stream_line(self) - 1;
    self->dropped += consumed(self);
    memmove(self->buffer, self->next, kept);

    const bool stopped = self->owner->stopped || self->owner->error;
    const size_t added =
        stopped ? 0 : self->produce(self, self->buffer + kept, self->capacity - kept);
    memset(self->buffer + kept + added, 0, STREAM_MARGIN);
    self->next = self->buffer;
    self->end = self->buffer + kept + added;
    self->ended = added == 0;
    return added > 0;
}

bool stream_need(stream *self, size_t count)
{
    while (stream_available(self) < count) {
        if (!stream_refill(self))
            return false;
    }
    return true;
}

const uint8_t *stream_take(stream *self, size_t count)
{
    if (!stream_need(self, count))
        return NULL;
    self->next += count;
    return self->next - count;
}

bool stream_skip(stream *self, uint64_t count)
{
    while (count > 0 && stream_need(self, 1)) {
        const size_t step = (size_t)MIN(count, stream_available(self));
        self->next += step;
        count -= step;
    }
    return count == 0;
}

bool stream_starts_with(stream *self, const char *bytes, size_t count)
{
    return stream_need(self, count) && memcmp(self->next, bytes, count) == 0;
}

uint64_t stream_offset(const stream *self)
{
    return self->dropped + consumed(self);
}

uint64_t stream_line(const stream *self)
{
    return 1 + self->dropped_lines + scan_best()->count_newlines(self->buffer, consumed(self));
}
