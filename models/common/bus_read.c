#include "models/common/bus_read.h"

static uint32_t data_pins(const read_port *port)
{
    return UINT32_C(0xFF) << port->shift;
}

void bus_read_begin(bus_read *read, const read_port *port, const sim_config *config,
                    const sim_edge *edge, int16_t offered)
{
    *read = (bus_read){.begun = true,
                       .start = edge->time,
                       .valid = edge->time + sim_limit(config, port->access_row),
                       .end = SIM_NEVER,
                       .offered = offered,
                       .standing = *edge,
                       .answer = *edge};
}

/* Weighs the level that has stood on the bus until `time`. */
static void weigh(bus_read *read, const sim_config *config, sim_time time)
{
    const sim_time arrival = read->standing.time;
    sim_time stood = time - sim_later(arrival, read->valid);
    if (stood > 0 && arrival > read->start && arrival <= read->valid + config->resolution)
        stood = SIM_NEVER;
    if (stood > read->answer_stood || stood == SIM_NEVER) {
        read->answer = read->standing;
        read->answer_stood = stood;
    }
}

void bus_read_follow(bus_read *read, const sim_config *config, const sim_edge *edge)
{
    weigh(read, config, edge->time);
    read->standing = *edge;
}

int16_t bus_read_end(bus_read *read, const read_port *port, sim_probe *probe, sim_time time)
{
    const sim_config *config = &probe->config;
    weigh(read, config, time);
    read->end = time;
    if (time <= read->valid + config->resolution)
        return SIM_UNKNOWN;
    if ((read->answer.unknown | ~config->observed) & data_pins(port))
        return SIM_UNKNOWN;
    if (read->answer.time > read->start)
        sim_measure(probe, port->access_row, read->start, read->answer.time);
    return (uint8_t)(read->answer.levels >> port->shift);
}

sim_drive bus_read_drive(const bus_read *read, const read_port *port, const sim_config *config,
                         sim_time now)
{
    sim_drive drive = SIM_NOT_DRIVING;
    if (!read->begun || read->end < read->valid)
        return drive;
    const sim_time release =
        bus_read_lasts(read) ? SIM_NEVER : read->end + sim_limit(config, port->hold_row);
    if (now >= release)
        return drive;

    drive.until = now < read->valid ? read->valid : release;
    if (now >= read->valid) {
        const bool unknown = read->offered == SIM_UNKNOWN;
        const uint8_t byte = unknown ? sim_noise((uint32_t)read->start) : (uint8_t)read->offered;
        drive.driven = data_pins(port);
        drive.levels = (uint32_t)byte << port->shift;
        drive.unknown = unknown ? drive.driven : 0;
    }
    return drive;
}
