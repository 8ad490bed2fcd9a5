#include "sim/capture/reader.h"

#include <string.h>

#include "sim/capture/bounds.h"
#include "sim/error.h"
#include "sim/names.h"
#include "sim/units.h"

static int32_t number_from_name(const reader *file, const char *name)
{
    const char *scope_end = strrchr(name, '.');
    const span leaf = span_of(scope_end ? scope_end + 1 : name);
    if (span_starts_with(leaf, "channel")) {
        const char *digits = leaf.start + strlen("channel");
        uint64_t number = 0;
        if (span_to_unsigned(span_of(digits + strspn(digits, " _")), &number) &&
            number < MOST_CHANNELS)
            return (int32_t)number;
    }
    const guint count = file->channels->len;
    return count ? g_array_index(file->channels, capture_channel, count - 1).number + 1 : 0;
}

static char *decode_name(reader *file, const char *name)
{
    if (g_utf8_validate(name, -1, NULL))
        return sim_plain_text(name);
    reader_warn(file, "channel names are not UTF-8 and were read as Windows-1252");
    g_autofree char *decoded = g_convert(name, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return sim_plain_text(decoded ? decoded : name);
}

bool reader_add_channel(reader *file, const char *name, int32_t number, uint32_t signal,
                        GError **error)
{
    name = name ? name : "";
    if (strlen(name) > LONGEST_NAME)
        return sim_fail(error, "the name \"%.40s...\" is longer than %d bytes; shorten it", name,
                        LONGEST_NAME);
    if (file->channels->len == MOST_CHANNELS || file->name_bytes > MOST_NAME_BYTES)
        return sim_fail(error,
                        "more than %d channels or %d MiB of names; export only the display's pins",
                        MOST_CHANNELS, MOST_NAME_BYTES >> 20);

    capture_channel channel = {0};
    channel.number = number == NUMBER_FROM_NAME ? number_from_name(file, name) : number;
    channel.name = *name ? decode_name(file, name) : g_strdup_printf("Channel %d", channel.number);
    file->name_bytes += strlen(channel.name);
    g_array_append_val(file->channels, channel);
    g_array_append_val(file->signals, signal);
    return true;
}

void reader_set_period(reader *file, sim_time period)
{
    file->info.period_stated = true;
    file->info.period = period;
}

bool reader_set_rate(reader *file, const char *stated, sample_clock *clock, GError **error)
{
    int64_t hertz = 0;
    if (!stated || !sim_parse_frequency(stated, &hertz, NULL))
        hertz = file->options.rate;
    if (!clock_set_rate(clock, (double)hertz))
        return sim_fail(error, "states no %ssample rate; give it, as in --rate 24MHz",
                        stated ? "usable " : "");
    reader_set_period(file, clock_period(clock));
    return true;
}

void reader_warn(reader *file, const char *clause)
{
    if (!strstr(file->warnings->str, clause))
        g_string_append_printf(file->warnings, "%s%s", file->warnings->len ? "; " : "", clause);
}

bool reader_forgive_cut(reader *file, GError **error)
{
    if (!text_unterminated(file->bytes))
        return false;
    g_clear_error(error);
    file->in.cut = true;
    return true;
}
