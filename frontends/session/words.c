#include "frontends/session/words.h"

#include <inttypes.h>
#include <string.h>

#include "sim/probe.h"
#include "sim/units.h"

typedef struct {
    const int64_t *values;
    const char *subject;
    uint64_t count;
} fillers;

static void append_choice(GString *text, const char *choices, int64_t index)
{
    for (; index > 0 && strchr(choices, '|'); index--)
        choices = strchr(choices, '|') + 1;
    g_string_append_len(text, choices, (gssize)strcspn(choices, "|"));
}

static void append_value(GString *text, const char *style, int64_t value)
{
    if (strchr(style, '|')) {
        append_choice(text, style, value);
    } else if (g_str_has_prefix(style, "hex")) {
        g_string_append_printf(text, "0x%0*" PRIX64, style[3] ? style[3] - '0' : 2, value);
    } else if (strcmp(style, "time") == 0) {
        g_string_append(text, sim_duration_text(value).text);
    } else if (strcmp(style, "freq") == 0) {
        g_string_append(text, sim_frequency_text(value).text);
    } else if (strcmp(style, "volts") == 0) {
        g_string_append(text, sim_voltage_text(value).text);
    } else if (strcmp(style, "char") == 0) {
        g_string_append_c(text, '\'');
        g_string_append_unichar(text, value ? (gunichar)value : ' ');
        g_string_append_c(text, '\'');
    } else {
        g_string_append_printf(text, "%" PRId64, value);
    }
}

/* The templates are described in sim/records.h. */
static void fill_in(GString *text, const char *template, const fillers *with)
{
    for (const char *open; (open = strchr(template, '{'));) {
        const size_t length = strcspn(open + 1, "}");
        g_autofree char *field = g_strndup(open + 1, length);
        g_string_append_len(text, template, open - template);
        template = open + length + 2;

        if (strcmp(field, "subject") == 0)
            g_string_append(text, with->subject);
        else if (strcmp(field, "count") == 0)
            append_value(text, "", (int64_t)with->count);
        else
            append_value(text, field[1] ? field + 2 : "", with->values[field[0] - '0']);
    }
    g_string_append(text, template);
}

char *words_transaction(const sim_transaction *transaction)
{
    int64_t values[SIM_VALUES];
    for (size_t i = 0; i < SIM_VALUES; i++)
        values[i] = transaction->values[i];

    GString *text = g_string_new(transaction->instruction->name);
    if (transaction->instruction->words) {
        g_string_append(text, ": ");
        fill_in(text, transaction->instruction->words, &(fillers){values, "", 1});
    }
    if (transaction->dropped)
        g_string_append(text, " (dropped)");
    return g_string_free(text, FALSE);
}

static char *fill_for(const char *template, const sim_finding *finding, uint64_t count)
{
    GString *text = g_string_new(NULL);
    fill_in(text, template, &(fillers){finding->values, finding->subject, count});
    return g_string_free(text, FALSE);
}

static char *timing_facts(const sim_config *config, const sim_finding *finding)
{
    static const char *const kinds[] = {
        [SIM_PUBLISHED] = "",
        [SIM_TYPICAL] = ", a typical figure",
        [SIM_UNCONFIRMED] = ", an unconfirmed reading",
        [SIM_CHIP_OUTPUT] = ", a limit on the chip's own output",
    };
    const sim_timing_table *table = config->bus->timing;
    const sim_timing_row *row = finding->row;
    return g_strdup_printf(
        "%s was %s from %s to %s, against a %s of %s (%s%s).", row->title,
        sim_duration_text(finding->span).text, table->events[row->from], table->events[row->to],
        row->is_maximum ? "maximum" : "minimum", sim_duration_text(finding->values[0]).text,
        row->source ? row->source : table->columns[config->controller->timing_column(config)],
        kinds[row->authority]);
}

char *words_finding(const sim_config *config, const sim_finding *finding, uint64_t count)
{
    return finding->row ? timing_facts(config, finding)
                        : fill_for(finding->diagnosis->message, finding, count);
}

bool words_needs_faster_capture(const sim_config *config, const sim_finding *finding)
{
    /* An expander moves its outputs together, which no sample rate would tell apart. */
    const bool one_byte = config->bus->is_expander && finding->row && finding->span == 0;
    return finding->verdict == SIM_UNRESOLVED && !one_byte;
}

char *words_remedy(const sim_config *config, const sim_finding *finding)
{
    if (words_needs_faster_capture(config, finding))
        return g_strdup_printf("Samples %s apart cannot settle this; capture at %s or more.",
                               sim_duration_text(config->resolution).text,
                               sim_frequency_text(sim_settling_rate(config, finding)).text);
    return finding->row ? g_strdup(finding->row->remedy)
                        : fill_for(finding->diagnosis->remedy, finding, 1);
}

char *words_tally_facts(const sim_config *config, const sim_outcome *outcome,
                        const sim_tally *tally)
{
    const sim_finding *first = &tally->first[0];
    g_autofree char *facts = words_finding(config, first, tally->count);
    GString *text = g_string_new(facts);

    for (size_t i = 0; i < outcome->margin_count; i++) {
        const sim_margin *margin = &outcome->margins[i];
        if (first->row && margin->row == first->row && margin->verdict == tally->verdict &&
            margin->worst != first->span)
            g_string_append_printf(text, " The worst was %s, at %s.",
                                   sim_duration_text(margin->worst).text,
                                   sim_instant_text(margin->time).text);
    }
    if (strcmp(tally->rule, SIM_BUSY_RULE) == 0 && tally->verdict == SIM_VIOLATION &&
        outcome->slowest_fosc_hz > config->fosc_hz)
        g_string_append_printf(text,
                               " The waits in this trace need an oscillator of %s or more; "
                               "the model runs at %s.",
                               sim_frequency_text(outcome->slowest_fosc_hz).text,
                               sim_frequency_text(config->fosc_hz).text);
    if (tally->verdict == SIM_UNRESOLVED && !words_needs_faster_capture(config, first))
        g_string_append(text, " Both came in one byte to the expander, so the fault is real; "
                              "--resolution 0 counts it as a violation.");
    if (tally->follows)
        g_string_append_printf(text, " This may follow from the %s finding.", tally->follows);
    return g_string_free(text, FALSE);
}

char *words_tally(const sim_config *config, const sim_outcome *outcome, const sim_tally *tally)
{
    g_autofree char *facts = words_tally_facts(config, outcome, tally);
    g_autofree char *remedy = words_remedy(config, &tally->first[0]);
    return g_strconcat(facts, " ", remedy, NULL);
}

char *words_pin(const sim_pin *pin)
{
    return g_strconcat(pin->active_low ? "/" : "", pin->name, NULL);
}
