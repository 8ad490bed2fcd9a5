#include "sim/capture/io/inflate.h"

#include <inttypes.h>
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <string.h>

#define REMEDY "the file is damaged, so copy or save it again"

typedef struct {
    stream base;
    const char *name;
    const zip_member *member; /* NULL for gzip */
    uint32_t crc;
    struct inflate_state state;
} inflater;

static bool finished(const inflater *self)
{
    return self->state.block_state == ISAL_BLOCK_FINISH;
}

static void fail(const inflater *self, bool bad_checksum)
{
    const stream *packed = self->base.inner;
    if (bad_checksum)
        input_fail(packed->owner, "%s has a bad checksum, after %" PRIu64 " bytes; " REMEDY,
                   self->name, stream_offset(packed));
    else
        input_fail(packed->owner, "%s cannot be inflated past its byte %" PRIu64 "; " REMEDY,
                   self->name, stream_offset(packed));
}

static size_t inflate_some(inflater *self, uint8_t *buffer, size_t room)
{
    stream *packed = self->base.inner;
    struct inflate_state *state = &self->state;
    state->next_out = buffer;
    state->avail_out = (uint32_t)room;

    while (!finished(self)) {
        state->next_in = (uint8_t *)packed->next;
        state->avail_in = (uint32_t)stream_available(packed);
        const int status = isal_inflate(state);
        packed->next = packed->end - state->avail_in;
        if (status < 0) {
            fail(self, status == ISAL_INCORRECT_CHECKSUM);
            return 0;
        }
        if (state->avail_out < room || finished(self))
            break;
        if (!stream_refill(packed)) {
            packed->owner->cut = true;
            break;
        }
    }
    return room - state->avail_out;
}

/* A gzip file may be several joined together. */
static size_t produce_gzip(stream *base, uint8_t *buffer, size_t room)
{
    inflater *self = (inflater *)base;
    size_t count = inflate_some(self, buffer, room);
    while (count == 0 && finished(self) && !base->owner->error &&
           stream_starts_with(base->inner, "\x1F\x8B", 2)) {
        isal_inflate_reset(&self->state);
        count = inflate_some(self, buffer, room);
    }
    return count;
}

static size_t copy_some(stream *from, uint8_t *buffer, size_t room)
{
    const size_t count = stream_need(from, 1) ? MIN(room, stream_available(from)) : 0;
    memcpy(buffer, from->next, count);
    from->next += count;
    return count;
}

static size_t produce_member(stream *base, uint8_t *buffer, size_t room)
{
    inflater *self = (inflater *)base;
    const size_t count = self->member->method == ZIP_DEFLATED
                             ? inflate_some(self, buffer, room)
                             : copy_some(base->inner, buffer, room);
    self->crc = crc32_gzip_refl(self->crc, buffer, count);
    if (count == 0 && !self->member->cut && self->crc != self->member->crc)
        fail(self, true);
    return count;
}

static inflater *inflater_new(stream *inner, const char *name)
{
    inflater *self = stream_new(sizeof *self, inner->owner, inner->capacity);
    self->base.inner = inner;
    self->name = name;
    isal_inflate_init(&self->state);
    return self;
}

stream *inflate_gzip(stream *inner)
{
    inflater *self = inflater_new(inner, "the gzip data");
    self->base.produce = produce_gzip;
    self->state.crc_flag = ISAL_GZIP;
    return &self->base;
}

stream *inflate_member(stream *inner, const zip_member *member)
{
    inflater *self = inflater_new(inner, member->name);
    self->base.produce = produce_member;
    self->member = member;
    return &self->base;
}
