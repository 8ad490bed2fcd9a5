/* The time base, the watchdog and /IRQ, worked out from timestamps.
 *
 * Unconfirmed: the time base is a square wave that leaves /IRQ alone for the first half period
 * after a clear, and the watchdog's flag sets four whole periods after CLR WDT. */
#include "models/ht1621/chip.h"

enum { F128_CLOCKS = 2048, F1_OVER_F128 = 128, WATCHDOG_PERIODS = 4 };

/* One period of the time base, in the units of ht1621_counter.count. */
static sim_time period_of(const sim_config *config)
{
    return sim_clocks(config, F128_CLOCKS) * F1_OVER_F128;
}

static bool counts(const ht1621 *chip)
{
    return chip->counting && ht1621_clocked(chip);
}

/* How long the counter takes to advance so far, rounded up. */
static sim_time time_to_count(const ht1621 *chip, sim_time distance)
{
    return (distance + (1 << chip->rate) - 1) >> chip->rate;
}

ht1621_counter ht1621_counter_at(const ht1621 *chip, const sim_config *config, sim_time now)
{
    ht1621_counter counter = chip->counter;
    counter.since = now;
    if (!counts(chip))
        return counter;

    const sim_time full = WATCHDOG_PERIODS * period_of(config);
    const sim_time elapsed = sim_later(now - chip->counter.since, 0);
    counter.timed_out |= elapsed >= time_to_count(chip, full - counter.count);
    counter.count = (counter.count + (elapsed % time_to_count(chip, full) << chip->rate)) % full;
    return counter;
}

/* The watchdog's own two stages keep their count. */
void ht1621_clear_time_base(ht1621 *chip, const sim_config *config)
{
    chip->counter.count -= chip->counter.count % period_of(config);
}

bool ht1621_interrupts(const ht1621 *chip, const sim_config *config, sim_time now, sim_time *until)
{
    *until = SIM_NEVER;
    if (!chip->irq || chip->route == ROUTE_NONE)
        return false;
    const ht1621_counter counter = ht1621_counter_at(chip, config, now);
    const sim_time period = period_of(config);

    if (chip->route == ROUTE_WATCHDOG) {
        if (counts(chip) && !counter.timed_out)
            *until = now + time_to_count(chip, WATCHDOG_PERIODS * period - counter.count);
        return counter.timed_out;
    }
    if (counts(chip))
        *until = now + time_to_count(chip, period / 2 - counter.count % (period / 2));
    return counter.count % period >= period / 2;
}
