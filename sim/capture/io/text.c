#include "sim/capture/io/text.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "sim/error.h"

typedef struct {
    stream base;
    const char *encoding;
    GIConv converter;
} decoder;

static size_t produce_utf8(stream *base, uint8_t *buffer, size_t room)
{
    const decoder *self = (decoder *)base;
    stream *encoded = base->inner;
    char *out = (char *)buffer;
    gsize out_left = room;
    do {
        char *in = (char *)encoded->next;
        gsize in_left = stream_available(encoded);
        const bool stopped = g_iconv(self->converter, &in, &in_left, &out, &out_left) == (gsize)-1;
        encoded->next = encoded->end - in_left;
        if (out_left < room)
            return room - out_left;
        if (stopped && errno != EINVAL) {
            input_fail(base->owner, "byte %" PRIu64 " is not valid %s; save the file as UTF-8",
                       stream_offset(encoded), self->encoding);
            return 0;
        }
    } while (stream_refill(encoded));

    base->owner->cut |= stream_available(encoded) > 0;
    return 0;
}

static void close_converter(stream *base)
{
    g_iconv_close(((decoder *)base)->converter);
}

/* Known by the mark or, since a capture starts with ASCII, by where the zero bytes are. */
static const char *wide_encoding(stream *bytes)
{
    if (!stream_need(bytes, 4))
        return NULL;
    const uint8_t *first = bytes->next;
    if (memcmp(first, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (memcmp(first, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (memcmp(first, "\xFF\xFE", 2) == 0 || (first[0] && !first[1] && first[2] && !first[3]))
        return "UTF-16LE";
    if (memcmp(first, "\xFE\xFF", 2) == 0 || (!first[0] && first[1] && !first[2] && first[3]))
        return "UTF-16BE";
    return NULL;
}

static stream *as_utf8(stream *bytes)
{
    const char *encoding = wide_encoding(bytes);
    GIConv converter = encoding ? g_iconv_open("UTF-8", encoding) : (GIConv)-1;
    if (converter == (GIConv)-1)
        return bytes;

    decoder *self = stream_new(sizeof *self, bytes->owner, bytes->capacity);
    self->base.inner = bytes;
    self->base.produce = produce_utf8;
    self->base.release = close_converter;
    self->encoding = encoding;
    self->converter = converter;
    return &self->base;
}

static size_t produce_with_lf(stream *self, uint8_t *buffer, size_t room)
{
    stream *text = self->inner;
    const size_t count = stream_need(text, 1) ? MIN(room, stream_available(text)) : 0;
    for (size_t i = 0; i < count; i++)
        buffer[i] = text->next[i] == '\r' ? '\n' : text->next[i];
    text->next += count;
    return count;
}

/* Judged by the end of the first line. */
static bool ends_lines_with_cr(stream *text)
{
    size_t at = 0;
    while (stream_need(text, at + 1) && text->next[at] != '\r' && text->next[at] != '\n')
        at++;
    const size_t line_end = at;
    while (stream_need(text, at + 1) && text->next[at] == '\r')
        at++;
    return at > line_end && text->next[at] != '\n';
}

stream *text_open(stream *bytes)
{
    stream *text = as_utf8(bytes);
    while (stream_starts_with(text, "\xEF\xBB\xBF", 3))
        text->next += 3;

    if (ends_lines_with_cr(text)) {
        stream *inner = text;
        text = stream_new(sizeof *text, inner->owner, inner->capacity);
        text->inner = inner;
        text->produce = produce_with_lf;
    }
    text->counts_lines = true;
    return text;
}

bool text_is_likely(stream *bytes)
{
    enum { EXAMINED = 256, LONGEST_RUN = 64 };
    stream_need(bytes, EXAMINED);
    const bool wide = wide_encoding(bytes);
    size_t letters = 0;
    size_t dividers = 0;
    size_t controls = 0;
    size_t run = 0;
    for (size_t i = 0; i < MIN(stream_available(bytes), EXAMINED); i++) {
        const uint8_t byte = bytes->next[i];
        const bool divider = g_ascii_isspace(byte) || byte == ',' || byte == ';';
        run = i > 0 && byte == bytes->next[i - 1] && g_ascii_isalnum(byte) ? run + 1 : 0;
        if (run == LONGEST_RUN)
            return false; /* samples of an idle bus */
        letters += g_ascii_isalnum(byte);
        dividers += divider;
        controls += byte < ' ' && !divider && (byte != 0 || !wide);
    }
    /* A few control bytes may be part of wide characters, or an escape in a name. */
    return letters > 0 && dividers > 0 && controls <= letters / 4;
}

/* Consumes the first `size` bytes, unless they filled the buffer without coming to an end. */
static bool take_span(stream *text, size_t size, const char *what, span *taken)
{
    if (size == text->capacity) {
        input_fail(text->owner,
                   "line %" PRIu64 ": a %s of %zu KiB or more; check that this is the capture",
                   stream_line(text), what, text->capacity >> 10);
        return false;
    }
    *taken = (span){(const char *)text->next, size};
    text->next += size;
    const bool known_incomplete = text->owner->cut && text_unterminated(text);
    return size > 0 && !known_incomplete;
}

bool text_word(stream *text, span *word)
{
    do {
        while (text_is_space(*text->next))
            text->next++;
    } while (text->next == text->end && stream_refill(text));

    size_t size = 0;
    do {
        while (size < stream_available(text) && !text_is_space(text->next[size]))
            size++;
    } while (size == stream_available(text) && stream_refill(text));
    return take_span(text, size, "word", word);
}

bool text_line(stream *text, span *line)
{
    do {
        while (*text->next == '\n' || *text->next == '\r')
            text->next++;
    } while (text->next == text->end && stream_refill(text));

    size_t size = 0;
    do {
        const uint8_t *end = memchr(text->next + size, '\n', stream_available(text) - size);
        size = (size_t)((end ? end : text->end) - text->next);
    } while (size == stream_available(text) && stream_refill(text));

    if (!take_span(text, size, "line", line))
        return false;
    line->size -= line->start[size - 1] == '\r';
    return true;
}

bool text_unterminated(const stream *text)
{
    return text->ended && text->next == text->end;
}

void text_set_error(const stream *text, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    sim_set_error(error, "line %" PRIu64 ": %s", stream_line(text), message);
}

span span_of(const char *text)
{
    return (span){text, strlen(text)};
}

span span_after(span text, size_t count)
{
    return (span){text.start + count, text.size - count};
}

span span_trim(span text)
{
    while (text.size > 0 && text_is_space((uint8_t)text.start[0]))
        text = span_after(text, 1);
    while (text.size > 0 && text_is_space((uint8_t)text.start[text.size - 1]))
        text.size--;
    return text;
}

bool span_is(span text, const char *other)
{
    return text.size == strlen(other) && span_starts_with(text, other);
}

bool span_starts_with(span text, const char *prefix)
{
    const size_t size = strlen(prefix);
    return text.size >= size && g_ascii_strncasecmp(text.start, prefix, size) == 0;
}

bool span_to_unsigned(span text, uint64_t *value)
{
    uint64_t total = 0;
    for (size_t i = 0; i < text.size; i++) {
        const unsigned digit = (unsigned)(text.start[i] - '0');
        if (digit > 9 || __builtin_mul_overflow(total, 10, &total) ||
            __builtin_add_overflow(total, digit, &total))
            return false;
    }
    *value = total;
    return text.size > 0;
}
