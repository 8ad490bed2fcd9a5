/* The external RAM as commands reach it, through the address pointer.
 *
 * Unconfirmed: a module leaves the upper address lines open, so its RAM repeats. */
#include "models/t6963c/chip.h"

static const sim_diagnosis beyond_ram = {
    "bad_address", SIM_WARNING, SIM_SYMPTOM,
    "Address {0:hex4} lies beyond the {1} KB of RAM, and so is the same byte as {2:hex4}.",
    "Send the low byte of an address first. If the module has more RAM, add --ram 32k or 64k."};

static const sim_diagnosis outside_graphics = {
    "bad_address", SIM_WARNING, SIM_SYMPTOM,
    "{subject} came with the address pointer at {0:hex4}, outside the graphic area. The chip "
    "ignores it and sets STA6.",
    "Point at the graphic byte behind the dots first: graphic home + row x area + column."};

static const sim_diagnosis wrong_areas = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "{subject} works only if both areas equal the {1} columns that the chip scans. The model "
    "ignored it and set STA6.",
    "Set the text and graphic areas to {1}, or give the module's number with --columns."};

static const sim_diagnosis copy_of_attributes = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "{subject} does not work in attribute mode. The model ignored it and set STA6.",
    "Use OR, EXOR or AND mode."};

static void put(t6963c *chip, int32_t address, t6963c_dots dots, uint8_t mask)
{
    t6963c_cell *cell = &chip->ram[(uint32_t)address & (chip->ram_size - 1)];
    cell->bits = (uint8_t)((cell->bits & ~mask) | (dots.on & mask));
    cell->known = (uint8_t)((cell->known & ~mask) | (~dots.unknown & mask));
}

static void check_address(const t6963c *chip, sim_probe *probe, sim_time time)
{
    if (chip->adp >= (int32_t)chip->ram_size)
        sim_diagnose(probe, &beyond_ram, time, chip->adp, chip->ram_size / 1024,
                     (uint32_t)chip->adp % chip->ram_size);
}

void t6963c_store(t6963c *chip, sim_probe *probe, int16_t byte, uint8_t mask, sim_time time)
{
    t6963c_judge_write(chip, probe, byte, time);
    if (chip->adp == SIM_UNKNOWN)
        return;
    if (chip->layers_assumed &&
        !(t6963c_layers_at(chip, &probe->config.glass, chip->adp) & SHOW_TEXT))
        chip->display = chip->history.ever_shown = SHOW_GRAPHICS;
    /* Drivers clear more RAM than there is, which is harmless while it is blank. */
    if (byte > 0 || t6963c_load_bits(chip, chip->adp).on)
        check_address(chip, probe, time);
    const uint8_t unknown = byte == SIM_UNKNOWN ? 0xFF : 0;
    put(chip, chip->adp, (t6963c_dots){(uint8_t)(byte & ~unknown), unknown}, mask);
}

int16_t t6963c_fetch(const t6963c *chip, sim_probe *probe, sim_time time)
{
    check_address(chip, probe, time);
    return t6963c_load(chip, chip->adp);
}

/* Unconfirmed: the bounds of the graphic area, and that STA6 is set where there is no support. */
const sim_diagnosis *t6963c_screen_fault(const t6963c *chip, const sim_config *config, t6963c_op op)
{
    const int32_t columns = (int32_t)t6963c_scanned_columns(config);
    const int32_t place = chip->adp - chip->graphic.home;
    if (op == OP_COPY && (chip->mode & MODE_COMBINE) == MODE_ATTRIBUTE)
        return &copy_of_attributes;
    if (chip->text.area != columns || chip->graphic.area != columns)
        return &wrong_areas;
    const bool inside = place >= 0 && place < columns * config->glass.height;
    return inside && chip->graphic.home != SIM_UNKNOWN ? NULL : &outside_graphics;
}

static t6963c_dots displayed(const t6963c *chip, uint32_t column, uint32_t y, bool blink_shown)
{
    const t6963c_dots dots = t6963c_compose(chip, column, y, blink_shown);
    const uint8_t shown = (uint8_t)(SIM_BIT(t6963c_cell_width(chip)) - 1);
    return (t6963c_dots){dots.on & shown, dots.unknown & shown};
}

/* Unconfirmed: the address pointer stays, and a copy ends with the row that it starts in. */
void t6963c_use_screen(t6963c *chip, sim_probe *probe, t6963c_op op, sim_time time)
{
    chip->history.peeked = true;
    chip->output = SIM_UNKNOWN;
    if (chip->adp == SIM_UNKNOWN)
        return;
    const uint32_t columns = t6963c_scanned_columns(&probe->config);
    const sim_diagnosis *fault = t6963c_screen_fault(chip, &probe->config, op);
    chip->error = fault != NULL;
    /* A layout that is only assumed is no ground for a finding. */
    if (fault && !probe->config.running)
        sim_diagnose_about(probe, fault, t6963c_op_subject(op), time, chip->adp, columns);
    if (fault)
        return;

    const uint32_t place = (uint32_t)(chip->adp - chip->graphic.home);
    const bool blink_shown = t6963c_blink_shown(&probe->config, time);
    if (op == OP_PEEK) {
        chip->output = t6963c_byte(displayed(chip, place % columns, place / columns, blink_shown));
        chip->fetched = true;
        return;
    }
    int32_t address = chip->adp;
    for (uint32_t column = place % columns; column < columns; column++)
        put(chip, address++, displayed(chip, column, place / columns, blink_shown), 0xFF);
}
