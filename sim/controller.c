#include "sim/controller.h"

uint32_t sim_bus_pins_of(const sim_bus *bus, sim_pin_role role)
{
    uint32_t mask = 0;
    for (size_t i = 0; i < bus->pin_count; i++)
        if (bus->pins[i].role == role)
            mask |= SIM_BIT(i);
    return mask;
}

const sim_pin *sim_bus_pin(const sim_bus *bus, size_t index)
{
    static const sim_pin supply = {"VDD", "VCC POWER PWR", SIM_PIN_STRAP, false,
                                   "Supply; its rise is the power-on reset"};
    if (index < bus->pin_count)
        return &bus->pins[index];
    return index == SIM_SUPPLY_PIN ? &supply : NULL;
}
