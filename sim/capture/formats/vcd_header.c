#include "sim/capture/formats/vcd_header.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "sim/capture/bounds.h"
#include "sim/error.h"
#include "sim/names.h"
#include "sim/units.h"

enum { LONGEST_IDENTIFIER = 63, LONGEST_SECTION = 4 * LONGEST_NAME, DEEPEST_SCOPE = 500 };

typedef struct {
    vcd_header *header;
    reader *file;
    GString *section; /* its words, with one space between them */
    GString *path;    /* of the scope, with a dot after each name */
    size_t outer_paths[DEEPEST_SCOPE];
    size_t depth;
    uint32_t signal_count;
} parser;

const vcd_variable *vcd_find(const vcd_header *header, span identifier)
{
    if (identifier.size == 1)
        return header->brief[(uint8_t)identifier.start[0]];
    if (identifier.size > LONGEST_IDENTIFIER)
        return NULL;
    char key[LONGEST_IDENTIFIER + 1];
    memcpy(key, identifier.start, identifier.size);
    key[identifier.size] = '\0';
    return g_hash_table_lookup(header->variables, key);
}

/* Collects the words up to $end, or the first few thousand bytes of them. */
static bool read_section(parser *self)
{
    g_string_truncate(self->section, 0);
    for (span word; text_word(self->file->bytes, &word);) {
        if (span_is(word, "$end"))
            return true;
        if (self->section->len < LONGEST_SECTION)
            g_string_append_printf(self->section, "%s%.*s", self->section->len ? " " : "",
                                   (int)MIN(word.size, LONGEST_SECTION), word.start);
    }
    return false;
}

/* Splits off the first word. */
static char *next_word(char **words)
{
    char *word = *words;
    *words += strcspn(word, " ");
    if (**words)
        *(*words)++ = '\0';
    return word;
}

static bool parse_timescale(parser *self, char *words, GError **error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s", NULL};
    char *unit = NULL;
    double tick = g_ascii_strtod(g_strdelimit(words, ",", '.'), &unit);
    const int thousands = sim_find_name(unit + (*unit == ' '), units);
    for (int i = 0; i < thousands; i++)
        tick *= 1000;
    if (thousands < 0 || !(tick >= 1 && tick <= 1e18))
        return sim_fail(error, "\"%.40s\" is not a timescale; write it like 1 ns", words);
    self->header->tick_fs = llround(tick);
    return true;
}

/* sigrok says "Acquisition with 6/8 channels at 200 kHz". */
static void parse_comment(parser *self, const char *words)
{
    static const char rate_follows[] = " channels at ";
    const char *rate = strcasestr(words, rate_follows);
    int64_t hertz = 0;
    if (sim_same_name(words, "lcdsim exact"))
        reader_set_period(self->file, 0);
    else if (rate && sim_parse_frequency(rate + strlen(rate_follows), &hertz, NULL))
        reader_set_period(self->file, (SIM_S + hertz / 2) / hertz);
}

static bool parse_scope(parser *self, char *words, GError **error)
{
    if (self->depth == DEEPEST_SCOPE || self->path->len > LONGEST_NAME)
        return sim_fail(error, "scopes nest deeper than %d levels or %d bytes; dump fewer of them",
                        DEEPEST_SCOPE, LONGEST_NAME);
    self->outer_paths[self->depth++] = self->path->len;
    next_word(&words); /* the kind of scope */
    if (*words)
        g_string_append_printf(self->path, "%s.", words);
    return true;
}

/* The index of a vector's last digit, and the step to the digit before it. */
typedef struct {
    int64_t last, step;
} bit_range;

/* Cuts "[7:0]" off the name if it suits the width. A single index is part of the name. */
static bool take_range(char *name, uint32_t width, bit_range *range)
{
    char *open = strrchr(name, '[');
    if (!open)
        return false;
    if (open > name && open[-1] == ' ') {
        open--;
        memmove(open, open + 1, strlen(open));
    }

    char *end = NULL;
    const int64_t left = g_ascii_strtoll(open + 1, &end, 10);
    if (*end != ':')
        return false;
    const int64_t right = g_ascii_strtoll(end + 1, &end, 10);
    if (strcmp(end, "]") != 0 || MIN(left, right) < INT32_MIN || MAX(left, right) > INT32_MAX ||
        ABS(left - right) + 1 != width)
        return false;
    *open = '\0';
    *range = (bit_range){right, left < right ? -1 : 1};
    return true;
}

static bool add_channels(parser *self, char *name, const vcd_variable *variable, GError **error)
{
    bit_range range = {0, 1};
    const bool indexed = take_range(name, variable->width, &range) || variable->width > 1;
    g_autoptr(GString) full = g_string_new(NULL);
    for (uint32_t bit = 0; bit < variable->width; bit++) {
        g_string_printf(full, "%s%s", self->path->str, name);
        if (indexed)
            g_string_append_printf(full, "[%" PRId64 "]", range.last + bit * range.step);
        if (!reader_add_channel(self->file, full->str, NUMBER_FROM_NAME,
                                variable->first_signal + bit, error))
            return false;
    }
    return true;
}

static const vcd_variable *declare(parser *self, const char *identifier, uint32_t width)
{
    vcd_variable *variable = g_new(vcd_variable, 1);
    *variable = (vcd_variable){self->signal_count, width};
    self->signal_count += width;
    g_hash_table_insert(self->header->variables, g_strdup(identifier), variable);
    if (!identifier[1])
        self->header->brief[(uint8_t)identifier[0]] = variable;
    return variable;
}

static bool parse_variable(parser *self, char *words, GError **error)
{
    static const char *const analog[] = {"real",           "realtime", "shortreal",
                                         "real_parameter", "string",   NULL};
    const bool digital = sim_find_name(next_word(&words), analog) < 0;
    uint64_t width = 0;
    const bool sized = span_to_unsigned(span_of(next_word(&words)), &width);
    const char *identifier = next_word(&words);
    if (!sized || !*words || strlen(identifier) > LONGEST_IDENTIFIER)
        return sim_fail(error,
                        "$var needs a type, a width, an identifier of up to %d characters and a "
                        "name, as in $var wire 1 ! E $end",
                        LONGEST_IDENTIFIER);

    width = digital ? width : 0;
    if (width > MOST_CHANNELS || g_hash_table_size(self->header->variables) == MOST_CHANNELS)
        return sim_fail(error, "more than %d channels; export only the display's pins",
                        MOST_CHANNELS);

    const vcd_variable *alias = vcd_find(self->header, span_of(identifier));
    if (alias && alias->width != width)
        return sim_fail(error, "identifier %s was declared with another width; give each its own",
                        identifier);
    return add_channels(self, words, alias ? alias : declare(self, identifier, (uint32_t)width),
                        error);
}

typedef enum { TIMESCALE, COMMENT, SCOPE, UPSCOPE, VARIABLE, END_DEFINITIONS, OTHER } keyword;

static keyword find_keyword(span word)
{
    static const char *const names[OTHER] = {"$timescale", "$comment", "$scope",
                                             "$upscope",   "$var",     "$enddefinitions"};
    keyword found = TIMESCALE;
    while (found < OTHER && !span_is(word, names[found]))
        found++;
    return found;
}

static bool parse_section(parser *self, keyword kind, GError **error)
{
    g_string_replace(self->section, TEXT_NO_BREAK_SPACE, " ", 0);
    char *words = self->section->str;
    switch (kind) {
    case TIMESCALE:
        return parse_timescale(self, words, error);
    case SCOPE:
        return parse_scope(self, words, error);
    case VARIABLE:
        return parse_variable(self, words, error);
    case COMMENT:
        parse_comment(self, words);
        return true;
    case UPSCOPE:
        if (self->depth > 0)
            g_string_truncate(self->path, self->outer_paths[--self->depth]);
        return true;
    default:
        return true;
    }
}

static bool parse_sections(parser *self, GError **error)
{
    stream *text = self->file->bytes;
    for (span word; text_word(text, &word);) {
        /* Tools print titles and messages into the header. */
        if (word.start[0] != '$' || span_is(word, "$end"))
            continue;
        const keyword kind = find_keyword(word);
        if (!read_section(self))
            break;
        if (kind == END_DEFINITIONS)
            return true;
        g_autoptr(GError) fault = NULL;
        if (!parse_section(self, kind, &fault))
            return text_fail(text, error, "%s", fault->message);
    }
    return text_fail(text, error,
                     "the file ends before $enddefinitions, so it is cut short; export it again");
}

static void assume_timescale(vcd_header *header, reader *file)
{
    const int64_t rate = file->options.rate;
    header->tick_fs = (rate > 0 ? SIM_S * VCD_FS_PER_PS / rate : SIM_NS * VCD_FS_PER_PS);
    if (rate <= 0)
        reader_warn(file, "there is no $timescale, so 1 ns was assumed (--rate sets another)");
}

bool vcd_read_header(vcd_header *header, reader *file, GError **error)
{
    g_autoptr(GString) section = g_string_new(NULL);
    g_autoptr(GString) path = g_string_new(NULL);
    parser self = {.header = header, .file = file, .section = section, .path = path};
    header->variables = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    if (!parse_sections(&self, error))
        return false;

    if (header->tick_fs == 0)
        assume_timescale(header, file);
    file->info.quantum = MAX(header->tick_fs / VCD_FS_PER_PS, 1);
    return true;
}
