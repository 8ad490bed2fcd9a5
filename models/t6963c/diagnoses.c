/* Why the screen is blank or wrong, when the bus itself is in order. */
#include "models/t6963c/chip.h"

static const activity_words unreached = {
    {"no_strobe", SIM_VIOLATION, SIM_CAUSE,
     "Nothing reached the display: the data lines changed {0} times, but /WR stayed {1:low|high}.",
     "Check the /WR wire, that it is not swapped with /RD, that its pin is an output, and that the "
     "capture is fast enough to see its pulses."},
    {"never_selected", SIM_VIOLATION, SIM_CAUSE,
     "Nothing reached the display: all {0} /WR and /RD pulses came while /CE was high.",
     "Check the /CE wire and its polarity (try --map CE=!CE)."},
    {"never_selected", SIM_VIOLATION, SIM_CAUSE,
     "Nothing reached the display: all {0} /WR and /RD pulses came while /RST was low.",
     "Raise /RST after the reset pulse, and check its wire."},
};

static const sim_diagnosis no_init = {
    "no_init", SIM_WARNING, SIM_CAUSE,
    "RAM was written before {0:any Mode set, home or area|any Set address pointer}, and the chip "
    "has no known power-on values.",
    "Initialise first: both homes and areas (0x40-0x43), Mode set (0x80), then the address pointer "
    "(0x24). If that happened before the capture, add --start running."};

static const sim_diagnosis never_set = {
    "no_init", SIM_WARNING, SIM_SYMPTOM,
    "The display is on, but {subject} was never set, and it has no known power-on value.",
    "Send the command {0:hex}{1:| after its two data bytes}."};

static const sim_diagnosis display_off = {
    "display_off", SIM_WARNING, SIM_SYMPTOM,
    "RAM was written, but neither text nor graphics was ever switched on.",
    "Send Display mode, also after every reset: 0x94 for text, 0x98 for graphics, 0x9C for both."};

static const sim_diagnosis layer_off = {
    "hidden_write", SIM_WARNING, SIM_SYMPTOM,
    "The whole picture went into the {0:text|graphic} layer, which was never switched on.",
    "Send Display mode {0:0x94|0x98}, or 0x9C for both layers."};

static const sim_diagnosis off_glass = {
    "hidden_write", SIM_WARNING, SIM_SYMPTOM,
    "The whole picture went to RAM that the glass does not show.",
    "Start the address pointer from the text or graphic home, and send its low byte first."};

static const sim_diagnosis wrong_area = {
    "glass_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The {subject} area is {0} bytes a row, but with FS {2:low (8x8 cells)|high (6x8 cells)} the "
    "glass shows {1}, so {3:each row ends with the start of the next|the end of each row is lost}.",
    "Set the area to {1}, or change FS. If FS was not captured, give its level with --tie FS=0 or "
    "FS=1."};

static const sim_diagnosis too_few_columns = {
    "glass_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The chip scans {0} columns of {1} dots, which do not fill the {2} dots of the glass.",
    "Take FS low for 8x8 cells, or give the module's number of columns with --columns."};

static bool is_in_cg_ram(const t6963c *chip, int32_t address)
{
    const uint32_t place = (uint32_t)(address - chip->offset * CG_RAM_SIZE) & (chip->ram_size - 1);
    return chip->offset != SIM_UNKNOWN && place < CG_RAM_SIZE;
}

void t6963c_judge_write(t6963c *chip, sim_probe *probe, int16_t byte, sim_time time)
{
    t6963c_history *history = &chip->history;
    if (!history->written)
        history->first_write = time;
    history->written = true;

    if (!history->configured || (chip->adp == SIM_UNKNOWN && !probe->config.running))
        sim_diagnose(probe, &no_init, time, history->configured);
    if (byte > 0 && chip->adp != SIM_UNKNOWN && !(history->ever_inked & history->ever_shown)) {
        const uint8_t layers = t6963c_layers_at(chip, &probe->config.glass, chip->adp);
        history->ever_inked |= layers;
        history->inked |= layers || !is_in_cg_ram(chip, chip->adp);
    }
}

/* A home can move onto a picture after it was written, and the offset onto a font. */
static void judge_placement(const t6963c *chip, sim_probe *probe)
{
    const t6963c_history *history = &chip->history;
    uint8_t layers = history->ever_inked;
    bool inked = layers;
    for (int32_t address = 0; address < (int32_t)chip->ram_size; address++) {
        if (layers & history->ever_shown)
            return;
        if (t6963c_load_bits(chip, address).on) {
            layers |= t6963c_layers_at(chip, &probe->config.glass, address);
            inked |= !is_in_cg_ram(chip, address);
        }
    }
    if (layers && !(layers & history->ever_shown))
        sim_diagnose(probe, &layer_off, history->first_write, layers == SHOW_GRAPHICS);
    else if (inked && !layers)
        sim_diagnose(probe, &off_glass, history->first_write, 0);
}

/* A wider area is a legal stride, as 32 for 30 columns. One that fits the other font is not meant
 * as such, unless Screen peek or Screen copy calls for it. */
static void judge_area(const t6963c *chip, sim_probe *probe, int32_t area, const char *name)
{
    const sim_glass *glass = &probe->config.glass;
    const bool narrow_cells = chip->pins.levels & PIN_FS;
    const int32_t shown = glass->width / (int32_t)t6963c_cell_width(chip);
    const bool fits_narrow_cells = !narrow_cells && area == glass->width / 6;
    if (area < shown || (fits_narrow_cells && area > shown && !chip->history.peeked))
        sim_diagnose_about(probe, &wrong_area, name, chip->history.last_area, area, shown,
                           narrow_cells, area > shown);
}

/* Returns whether the layer is set up at all. */
static bool judge_layer(const t6963c *chip, sim_probe *probe, uint8_t which)
{
    static const struct {
        const char *name, *home, *area;
        uint8_t home_command;
    } words[] = {{"text", "the text home", "the text area", 0x40},
                 {"graphic", "the graphic home", "the graphic area", 0x42}};
    const size_t i = which == SHOW_GRAPHICS;
    const t6963c_layer layer = i ? chip->graphic : chip->text;
    const sim_time time = chip->history.last_display;
    if (!(chip->display & which))
        return true;

    if (layer.home == SIM_UNKNOWN)
        sim_diagnose_about(probe, &never_set, words[i].home, time, words[i].home_command, true);
    if (layer.area == SIM_UNKNOWN)
        sim_diagnose_about(probe, &never_set, words[i].area, time, words[i].home_command + 1, true);
    else
        judge_area(chip, probe, layer.area, words[i].name);
    return t6963c_placed(layer);
}

void t6963c_conclude(const void *state, sim_probe *probe, sim_time now)
{
    (void)now;
    const t6963c *chip = state;
    const t6963c_history *history = &chip->history;
    const sim_config *config = &probe->config;

    activity_conclude(&history->activity, probe, &unreached, "/WR", chip->pins.levels & PIN_WR);
    activity_judge_mix(&history->accesses, probe, "/RD", "C/D");
    if (history->written && !history->ever_shown)
        sim_diagnose(probe, &display_off, history->first_write, 0);
    /* A layout that is only assumed is no ground for a finding. */
    if (!(chip->display & (SHOW_TEXT | SHOW_GRAPHICS)) || chip->layers_assumed)
        return;

    const bool text_placed = judge_layer(chip, probe, SHOW_TEXT);
    const bool graphics_placed = judge_layer(chip, probe, SHOW_GRAPHICS);
    if (chip->mode == SIM_UNKNOWN)
        sim_diagnose_about(probe, &never_set, "the mode", history->last_display, 0x80, false);
    if (text_placed && graphics_placed && history->inked && !config->running)
        judge_placement(chip, probe);

    const uint32_t scanned = t6963c_scanned_columns(config);
    if (scanned < config->glass.width / t6963c_cell_width(chip))
        sim_diagnose(probe, &too_few_columns, history->last_display, scanned,
                     t6963c_cell_width(chip), config->glass.width);
}
