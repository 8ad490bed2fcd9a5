#include "frontends/viewer/axis.h"

double axis_x(axis self, ui_box box, sim_time time)
{
    return box.x + (double)(time - self.from) / (double)axis_length(self) * box.width;
}

sim_time axis_time(axis self, ui_box box, double x)
{
    const double share = CLAMP((x - box.x) / box.width, 0, 1);
    return self.from + llround(share * (double)axis_length(self));
}

axis axis_around(sim_time from, sim_time to, double margin)
{
    const double wanted = fmin((double)(to - from) * margin, (double)SIM_TIME_LIMIT / 2);
    const sim_time side = sim_later((sim_time)wanted, (AXIS_SHORTEST - (to - from) + 1) / 2);
    return (axis){from - side, to + side};
}

axis axis_within(axis self, axis whole)
{
    const sim_time length = CLAMP(axis_length(self), AXIS_SHORTEST, axis_length(whole));
    const sim_time from = CLAMP(self.from, whole.from, whole.to - length);
    return (axis){from, from + length};
}

axis axis_zoomed(axis self, double factor, sim_time pivot, axis whole)
{
    const double old = (double)axis_length(self);
    const double length = fmax(old * factor, AXIS_SHORTEST);
    if (length >= (double)axis_length(whole))
        return whole;
    const sim_time from = pivot - llround((double)(pivot - self.from) / old * length);
    return axis_within((axis){from, from + llround(length)}, whole);
}

axis axis_panned(axis self, double share, axis whole)
{
    const double shift = CLAMP(share * (double)axis_length(self), (double)(whole.from - self.from),
                               (double)(whole.to - self.to));
    return axis_within((axis){self.from + llround(shift), self.to + llround(shift)}, whole);
}

sim_time axis_tick_step(axis self, double most)
{
    static const sim_time multiples[] = {1, 2, 5};
    const double least = (double)axis_length(self) / fmax(most, 2);
    for (sim_time decade = 1;; decade *= 10)
        for (size_t i = 0; i < SIM_COUNT(multiples); i++)
            if ((double)(decade * multiples[i]) >= least)
                return decade * multiples[i];
}

sim_time axis_round_down(sim_time time, sim_time step)
{
    return (time / step - (time % step < 0)) * step;
}

sim_label axis_tick_text(axis self, sim_time time, sim_time step)
{
    static const char *const names[] = {"ns", "µs", "ms", "s"};
    const sim_time largest = sim_later(ABS(self.from), ABS(self.to));
    size_t name = 0;
    sim_time unit = SIM_NS;
    for (; name + 1 < SIM_COUNT(names) && largest >= 1000 * unit; name++)
        unit *= 1000;

    int digits = 0;
    sim_time last_digit = unit;
    for (; last_digit > step; last_digit /= 10)
        digits++;

    sim_label label;
    g_snprintf(label.text, sizeof label.text, "%s%" G_GINT64_FORMAT "%s%.*" G_GINT64_FORMAT " %s",
               time < 0 ? "-" : "", ABS(time) / unit, digits ? "." : "", digits,
               ABS(time) % unit / last_digit, names[name]);
    return label;
}
