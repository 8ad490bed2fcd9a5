#include "frontends/session/vcd_writer.h"

#include <inttypes.h>

#include "frontends/session/output_file.h"

struct vcd_writer {
    output_file *file;
    uint32_t pins;
    bool started;
    sim_time origin;
    sim_time power_on; /* SIM_LONG_AGO once it is past */
    sim_edge last;
    int64_t stamp;  /* the last one written, in nanoseconds */
    uint32_t moved; /* the pins that have a value under it */
};

static char identifier_of(unsigned pin)
{
    return (char)(pin < 26 ? 'A' + pin : 'a' + pin - 26);
}

vcd_writer *vcd_writer_open(const char *path, const sim_config *config, uint32_t pins,
                            bool is_exact, GError **error)
{
    if (config->power_on != SIM_LONG_AGO)
        pins |= SIM_BIT(SIM_SUPPLY_PIN);
    output_file *file = output_file_open(path, error);
    if (!file)
        return NULL;
    fprintf(file->stream,
            "$version lcdsim %s $end\n%s$timescale 1 ns $end\n$scope module lcd $end\n",
            LCDSIM_VERSION, is_exact ? "$comment lcdsim exact $end\n" : "");
    for (uint32_t rest = pins; rest; rest &= rest - 1) {
        const unsigned pin = sim_lowest_bit(rest);
        fprintf(file->stream, "$var wire 1 %c %s $end\n", identifier_of(pin),
                sim_bus_pin(config->bus, pin)->name);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", file->stream);

    vcd_writer *self = g_new(vcd_writer, 1);
    *self = (vcd_writer){.file = file, .pins = pins, .power_on = config->power_on, .stamp = -1};
    return self;
}

static int64_t stamp_of(const vcd_writer *self, sim_time time)
{
    return (time - self->origin + SIM_NS / 2) / SIM_NS;
}

static void move_to(vcd_writer *self, int64_t stamp)
{
    if (stamp <= self->stamp)
        return;
    fprintf(self->file->stream, "#%" PRId64 "\n", stamp);
    self->stamp = stamp;
    self->moved = 0;
}

static void write_edge(vcd_writer *self, const sim_edge *edge)
{
    uint32_t changed = (edge->levels ^ self->last.levels) & ~edge->unknown;
    changed = self->pins & (changed | (edge->unknown ^ self->last.unknown));
    if (!self->started) {
        self->started = true;
        self->origin = sim_earlier(edge->time, 0);
        changed = self->pins;
    }
    self->last = *edge;
    if (!changed)
        return;

    /* Readers keep only the last value under a stamp, so a pulse of no width gets the least. */
    move_to(self, MAX(stamp_of(self, edge->time), self->stamp + ((changed & self->moved) != 0)));
    self->moved |= changed;
    for (; changed; changed &= changed - 1) {
        const unsigned pin = sim_lowest_bit(changed);
        const char value = "01xx"[(edge->unknown >> pin & 1) << 1 | (edge->levels >> pin & 1)];
        fputs((char[]){value, identifier_of(pin), '\n', '\0'}, self->file->stream);
    }
}

static void reach_power_on(vcd_writer *self, sim_time now)
{
    if (self->power_on == SIM_LONG_AGO || now < self->power_on)
        return;
    const sim_edge rise = {self->power_on, self->last.levels | SIM_BIT(SIM_SUPPLY_PIN),
                           self->last.unknown};
    self->power_on = SIM_LONG_AGO;
    write_edge(self, &rise);
}

void vcd_writer_add(void *writer, const sim_edge *edge)
{
    vcd_writer *self = writer;
    if (self->started)
        reach_power_on(self, edge->time);
    else if (self->power_on < edge->time)
        self->power_on = SIM_LONG_AGO;

    sim_edge shown = *edge;
    if (self->power_on != SIM_LONG_AGO)
        shown.levels &= ~SIM_BIT(SIM_SUPPLY_PIN);
    write_edge(self, &shown);
}

bool vcd_writer_finish(vcd_writer *self, sim_time end, GError **error)
{
    reach_power_on(self, end);
    /* Some readers drop the changes under the last stamp. */
    move_to(self, MAX(stamp_of(self, end), self->stamp + 1));
    return output_file_commit(self->file, error);
}

void vcd_writer_free(vcd_writer *self)
{
    if (self)
        output_file_free(self->file);
    g_free(self);
}
