#include "sim/probe.h"

#include <stdlib.h>
#include <string.h>

static const sim_diagnosis busy_write = {
    SIM_BUSY_RULE, SIM_VIOLATION, SIM_CAUSE,
    "A write came {0:time} after {subject}, which keeps the chip busy for {1:time}. "
    "{2:A real chip ignores it, and so did the model|A real chip may ignore it; the model "
    "executed it}.",
    "Wait longer after {subject}, or poll the chip's status before each write."};

static const sim_diagnosis busy_guess = {
    SIM_BUSY_RULE, SIM_WARNING, SIM_STANDS_ALONE,
    "A write came {0:time} after {subject}, for which no time is published; the model assumes "
    "{1:time}, and executed the write.",
    "Poll the chip's status before each write, or wait longer after {subject}."};

static const sim_diagnosis glitch = {
    "glitch", SIM_WARNING, SIM_CAUSE,
    "A lone pulse of {0:time} ends with this {subject}, where the others last {1:time} or more. "
    "If the chip saw it, it took one strobe too many.",
    "Look for ringing, crosstalk or a pin being reconfigured. To replay without it, add --glitch "
    "with a time between the two."};

static const sim_diagnosis undersampled = {
    "undersampled", SIM_WARNING, SIM_CAPTURE_FAULT,
    "The capture {3:may have|has} lost edges: strobes last a single sample of {0:time}, and their "
    "number is wrong in {1} of the transfers. The picture and the other findings cannot be "
    "trusted.",
    "Capture again at {2:freq} or more.{3: The period is only a guess from the timestamps; give "
    "--resolution to confirm it, or --resolution 0 if they are exact.|}"};

static const sim_timing_row *row_of(const sim_probe *probe, size_t row)
{
    return &probe->config.bus->timing->rows[row];
}

sim_time sim_limit(const sim_config *config, size_t row)
{
    const sim_timing_row *limit = &config->bus->timing->rows[row];
    const int32_t quoted = limit->limit_ns[config->controller->timing_column(config)];
    /* An expander shows the chip's outputs only when it is read, long after they settle. */
    const bool hidden = limit->authority == SIM_CHIP_OUTPUT && config->bus->is_expander;
    if (!limit->rule || quoted == SIM_NO_LIMIT || hidden)
        return SIM_NO_LIMIT;
    return limit->quoted_at_hz ? quoted * SIM_NS * limit->quoted_at_hz / config->fosc_hz
                               : quoted * SIM_NS;
}

void sim_probe_init(sim_probe *probe, const sim_config *config)
{
    memset(probe, 0, offsetof(sim_probe, findings.tallies));
    probe->config = *config;
    probe->busy =
        (sim_margin){.rule = SIM_BUSY_RULE, .title = "Wait while busy", .margin = SIM_NEVER};

    for (size_t i = 0; i < config->bus->timing->row_count; i++) {
        const sim_timing_row *row = row_of(probe, i);
        if (sim_limit(config, i) < 0)
            continue;
        probe->events[row->from].starts |= SIM_BIT(i);
        probe->events[row->to].ends |= SIM_BIT(i);
        for (uint32_t stops = row->unless | SIM_BIT(row->to); stops; stops &= stops - 1)
            probe->events[sim_lowest_bit(stops)].stops |= SIM_BIT(i);
        probe->gauges[i] = (sim_gauge){.watch = SIM_NEVER,
                                       .from = row->from,
                                       .limit = sim_limit(config, i),
                                       .worst_margin = SIM_NEVER,
                                       .is_pulse = row->is_pulse,
                                       .glitches = sim_glitch_start()};
    }
}

void sim_report(sim_probe *probe, const sim_finding *finding)
{
    sim_findings_add(&probe->findings, finding);
    if (probe->listener.finding)
        probe->listener.finding(probe->listener.context, finding);
}

static sim_verdict judge_row(const sim_probe *probe, const sim_timing_row *row, sim_time margin)
{
    const sim_verdict verdict = sim_judge(margin, probe->config.resolution);
    return verdict == SIM_VIOLATION && row->authority != SIM_PUBLISHED ? SIM_WARNING : verdict;
}

static void report_glitch(sim_probe *probe, size_t row, sim_pulse pulse)
{
    if (pulse.number == 0)
        return;
    sim_report(probe,
               &(sim_finding){.diagnosis = &glitch,
                              .verdict = glitch.verdict,
                              .time = pulse.time,
                              .span = pulse.width,
                              .subject = probe->config.bus->timing->events[row_of(probe, row)->to],
                              .values = {pulse.width, pulse.usual}});
}

void sim_gauge_look_for_glitch(sim_probe *probe, unsigned row, sim_time width, sim_time time)
{
    sim_gauge *gauge = &probe->gauges[row];
    const sim_pulse pulse = {.width = width, .time = time, .number = gauge->checked};
    report_glitch(probe, row, sim_glitch_judge(&gauge->glitches, pulse, probe->config.resolution));
}

/* In a coarse capture every interval can be unresolved. Once a row has enough of those on record,
 * and nobody wants to hear of each, the rest need only be counted. */
static void set_watch(sim_probe *probe, unsigned row)
{
    enum { PLENTY_OF_PULSES = 1000 };
    sim_gauge *gauge = &probe->gauges[row];
    const sim_time period = probe->config.resolution;
    gauge->doubt = gauge->limit + period;
    gauge->watch = gauge->limit + sim_later(gauge->worst_margin, period);
    if (gauge->unresolved < SIM_KEPT_OCCURRENCES || probe->listener.finding || period == 0)
        return;
    gauge->watch = gauge->limit + sim_later(gauge->worst_margin, 1 - period);
    if (gauge->is_pulse && probe->one_sample_pulses < PLENTY_OF_PULSES)
        gauge->watch = sim_later(gauge->watch, period + period / 2);
}

void sim_probe_look_afresh(sim_probe *probe)
{
    for (size_t row = 0; row < SIM_MAX_ROWS; row++)
        probe->gauges[row].watch = probe->listener.skips_timing ? SIM_LONG_AGO : SIM_NEVER;
}

void sim_gauge_look(sim_probe *probe, unsigned row, sim_time interval, sim_time time)
{
    const sim_timing_row *limit = row_of(probe, row);
    const sim_time resolution = probe->config.resolution;
    sim_gauge *gauge = &probe->gauges[row];

    probe->one_sample_pulses += limit->is_pulse && interval < resolution + resolution / 2;
    const sim_time margin = limit->is_maximum ? gauge->limit - interval : interval - gauge->limit;
    if (margin < gauge->worst_margin) {
        gauge->worst_margin = margin;
        gauge->worst_at = time;
    }
    const sim_verdict verdict = judge_row(probe, limit, margin);
    gauge->unresolved += verdict == SIM_UNRESOLVED;
    if (!limit->is_maximum)
        set_watch(probe, row);
    if (verdict != SIM_PASS)
        sim_report(probe, &(sim_finding){.row = limit,
                                         .verdict = verdict,
                                         .time = time,
                                         .span = interval,
                                         .values = {gauge->limit}});
}

static void note_busy_margin(sim_probe *probe, const sim_busy *busy, sim_time time)
{
    const sim_time given = time - busy->since;
    sim_margin *worst = &probe->busy;
    worst->checked++;
    if (given - busy->needed < worst->margin) {
        worst->margin = given - busy->needed;
        worst->limit = busy->needed;
        worst->worst = given;
        worst->time = time;
    }
    if (!busy->fixed && given > 0 && (double)busy->needed > probe->busy_ratio * (double)given)
        probe->busy_ratio = (double)busy->needed / (double)given;
}

bool sim_check_busy(sim_probe *probe, const sim_busy *busy, const char *subject, sim_time time)
{
    if (busy->needed == 0)
        return true;
    if (!busy->unconfirmed)
        note_busy_margin(probe, busy, time);

    const sim_time given = time - busy->since;
    sim_verdict verdict = sim_judge(given - busy->needed, probe->config.resolution);
    if (verdict == SIM_PASS || (busy->unconfirmed && verdict == SIM_UNRESOLVED))
        return true;
    if (busy->unconfirmed)
        verdict = SIM_WARNING;

    const bool executed = verdict != SIM_VIOLATION || probe->config.accept_busy;
    sim_report(probe, &(sim_finding){.diagnosis = busy->unconfirmed ? &busy_guess : &busy_write,
                                     .verdict = verdict,
                                     .time = time,
                                     .span = given,
                                     .subject = subject,
                                     .values = {given, busy->needed, executed}});
    return executed;
}

void sim_note_miscount(sim_probe *probe, sim_time time)
{
    if (probe->miscounts++ == 0)
        probe->first_miscount = time;
}

/* Whether a pulse that keeps its limit could have slipped between two samples, as some nearly
 * did. A glitch is no such evidence. */
static bool has_one_sample_pulses(const sim_probe *probe)
{
    const sim_tally *glitches = sim_findings_find(&probe->findings, glitch.rule, glitch.verdict);
    return probe->one_sample_pulses > (glitches ? glitches->count : 0);
}

/* With strobes missing, what the traffic seems to do says nothing about the firmware. */
static void doubt_decoded_violations(sim_findings *findings)
{
    for (size_t i = findings->count; i-- > 0;)
        if (findings->tallies[i].verdict == SIM_VIOLATION && !findings->tallies[i].first[0].row)
            sim_findings_regrade(findings, i, SIM_UNRESOLVED);
}

void sim_probe_conclude(sim_probe *probe)
{
    for (size_t i = 0; i < probe->config.bus->timing->row_count; i++) {
        const sim_gauge *gauge = &probe->gauges[i];
        if (gauge->doubted)
            sim_findings_add_count(&probe->findings, row_of(probe, i)->rule, SIM_UNRESOLVED,
                                   gauge->doubted);
        report_glitch(probe, i, sim_glitch_finish(&gauge->glitches, gauge->checked));
    }

    if (probe->miscounts && has_one_sample_pulses(probe)) {
        const sim_time period = probe->config.resolution;
        if (probe->config.resolution_stated)
            doubt_decoded_violations(&probe->findings);
        sim_diagnose(probe, &undersampled, probe->first_miscount, period, (int64_t)probe->miscounts,
                     4 * SIM_S / period, probe->config.resolution_stated);
    }
}

static sim_margin margin_of(const sim_probe *probe, size_t index)
{
    const sim_timing_row *row = row_of(probe, index);
    const sim_gauge *gauge = &probe->gauges[index];
    return (sim_margin){
        .rule = row->rule,
        .title = row->title,
        .row = row,
        .limit = gauge->limit,
        .worst = gauge->limit + (row->is_maximum ? -gauge->worst_margin : gauge->worst_margin),
        .margin = gauge->worst_margin,
        .time = gauge->worst_at,
        .checked = gauge->checked,
        .verdict = judge_row(probe, row, gauge->worst_margin),
    };
}

size_t sim_probe_margins(const sim_probe *probe, sim_margin margins[SIM_MAX_ROWS + 1])
{
    size_t count = 0;
    for (size_t i = 0; i < probe->config.bus->timing->row_count; i++) {
        if (probe->gauges[i].checked == 0)
            continue;
        const sim_margin next = margin_of(probe, i);
        size_t place = 0;
        while (place < count && strcmp(margins[place].rule, next.rule) != 0)
            place++;
        if (place == count) {
            margins[count++] = next;
            continue;
        }
        sim_margin *kept = &margins[place];
        const uint64_t checked = kept->checked + next.checked;
        if (next.verdict < kept->verdict ||
            (next.verdict == kept->verdict && next.margin < kept->margin))
            *kept = next;
        kept->checked = checked;
    }
    if (probe->busy.checked) {
        margins[count] = probe->busy;
        margins[count++].verdict = sim_judge(probe->busy.margin, probe->config.resolution);
    }
    return count;
}

int64_t sim_settling_rate(const sim_config *config, const sim_finding *finding)
{
    /* A measured interval is only a guess at the true one, so ask for a period that resolves the
     * margin it suggests, and in any case half the limit and half the present period. */
    const sim_time limit = finding->row ? finding->values[0] : finding->span;
    sim_time period = config->resolution / 2;
    if (limit > 0)
        period = sim_earlier(period, limit / 2);
    if (finding->row && finding->span != limit)
        period = sim_earlier(period, labs(finding->span - limit) / 2);

    /* Up to the next rate that analyzers offer: 1, 2 or 5 times a power of ten. */
    const int64_t needed = SIM_S / sim_later(period, 1);
    int64_t decade = 1;
    while (decade * 5 < needed)
        decade *= 10;
    if (needed <= decade)
        return decade;
    return needed <= decade * 2 ? decade * 2 : decade * 5;
}
