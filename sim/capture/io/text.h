/* Text as people save it, made uniform here so that no parser needs to care. */
#ifndef SIM_CAPTURE_IO_TEXT_H
#define SIM_CAPTURE_IO_TEXT_H

#include "sim/capture/io/stream.h"

#define TEXT_NO_BREAK_SPACE "\xC2\xA0"

/* Takes over `bytes`. Drops a byte-order mark, turns UTF-16 and UTF-32 into UTF-8, and ends lines
 * with LF if they end with CR alone. */
stream *text_open(stream *bytes);

/* Whether the first bytes could be those of a table or a VCD, in any encoding. */
bool text_is_likely(stream *bytes);

/* Part of a stream's buffer: valid until the stream is next refilled. */
typedef struct {
    const char *start;
    size_t size;
} span;

/* For "%.*s": the start of a span, short enough for a message. */
#define SPAN_EXCERPT(text) (int)MIN((text).size, 40), (text).start

/* Each returns false at the end. Neither consumes the space or LF that follows, so the stream is
 * still on the same line. A line comes without its CR; empty ones are skipped. */
bool text_word(stream *text, span *word);
bool text_line(stream *text, span *line);

/* Whether the file ends right after the last word or line, which may therefore be incomplete. */
bool text_unterminated(const stream *text);

/* Sets `error` to "line N: " and the message. Always false. */
#define text_fail(text, error, ...) (text_set_error(text, error, __VA_ARGS__), false)

void text_set_error(const stream *text, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Space and the control characters, but not the zero that follows a stream's bytes. */
static inline bool text_is_space(uint8_t character)
{
    return character - 1U < ' ';
}

span span_of(const char *text);
span span_after(span text, size_t count);
span span_trim(span text);

/* These ignore letter case. */
bool span_is(span text, const char *other);
bool span_starts_with(span text, const char *prefix);

/* Whether it is all decimal digits, and fits. */
bool span_to_unsigned(span text, uint64_t *value);

#endif
