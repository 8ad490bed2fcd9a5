#include "tests/support/rig.h"

#include "frontends/session/options.h"
#include "frontends/session/words.h"
#include "sim/pin_names.h"
#include "tests/support/test.h"

static void record_edge(void *context, const sim_edge *edge)
{
    g_array_append_vals(((rig *)context)->edges, edge, 1);
}

static void log_transaction(void *context, const sim_transaction *transaction)
{
    g_ptr_array_add(((rig *)context)->log, words_transaction(transaction));
}

static const char *keep(rig *self, char *string)
{
    g_ptr_array_add(self->strings, string);
    return string;
}

static void assert_no_error(const GError *error)
{
    ck_assert_msg(!error, "%s", error->message);
}

rig *rig_new(const char *module_name, const char *settings)
{
    GError *error = NULL;
    g_autoptr(options) given = options_new();
    g_auto(GStrv) items = g_strsplit(settings, " ", -1);
    for (size_t i = 0; items[i]; i++) {
        g_auto(GStrv) sides = g_strsplit(items[i], "=", 2);
        options_set(given, sides[0], sides[1], &error);
        assert_no_error(error);
    }

    rig *self = g_new0(rig, 1);
    sim_config config;
    uint32_t levels = 0;
    self->display = module_load(module_name, &error);
    assert_no_error(error);
    if (options_configure(given, self->display, &config, &error))
        options_first_levels(given, config.bus, &levels, &error);
    assert_no_error(error);

    self->edges = g_array_new(FALSE, FALSE, sizeof(sim_edge));
    self->log = g_ptr_array_new_with_free_func(g_free);
    self->strings = g_ptr_array_new_with_free_func(g_free);
    self->picture = g_new(sim_picture, 1);
    self->outcome = g_new(sim_outcome, 1);
    self->engine = sim_engine_new(&config);
    sim_engine_listen(self->engine, (sim_listener){log_transaction, NULL, self});
    sim_host_init(&self->host, self->engine, levels);
    sim_host_record(&self->host, record_edge, self);
    return self;
}

void rig_free(rig *self)
{
    sim_engine_free(self->engine);
    module_free(self->display);
    g_array_unref(self->edges);
    g_ptr_array_unref(self->log);
    g_ptr_array_unref(self->strings);
    g_free(self->picture);
    g_free(self->outcome);
    g_free(self);
}

void rig_send(rig *self, sim_transfer transfer)
{
    ck_assert(sim_host_transfer(&self->host, &transfer));
}

void rig_text(rig *self, const char *text)
{
    const sim_config *config = sim_engine_config(self->engine);
    for (; *text; text = g_utf8_next_char(text)) {
        const int32_t code = config->controller->encode(config, g_utf8_get_char(text));
        ck_assert_int_ge(code, 0);
        rig_send(self, (sim_transfer){SIM_DATA, RIG_BYTES((uint8_t)code), .is_text = true});
    }
}

uint8_t rig_read(rig *self, sim_access access)
{
    uint8_t byte = 0;
    rig_send(self, (sim_transfer){access, &byte, 1});
    return byte;
}

static uint32_t mask_of(const rig *self, const char *name)
{
    const sim_bus *bus = sim_engine_config(self->engine)->bus;
    if (strcmp(name, "DB") == 0)
        return sim_bus_pins_of(bus, SIM_PIN_DATA);
    const int pin = sim_find_pin(bus, name);
    ck_assert_msg(pin >= 0, "no pin %s", name);
    return SIM_BIT(pin);
}

void rig_pins(rig *self, const char *levels)
{
    g_auto(GStrv) items = g_strsplit(levels, ",", -1);
    for (size_t i = 0; items[i]; i++) {
        g_auto(GStrv) sides = g_strsplit(items[i], "=", 2);
        const uint32_t mask = mask_of(self, sides[0]);
        const uint32_t value = (uint32_t)g_ascii_strtoull(sides[1], NULL, 0);
        sim_host_set(&self->host, mask, value << sim_lowest_bit(mask));
    }
}

void rig_wait(rig *self, sim_time duration)
{
    sim_host_wait(&self->host, duration);
}

bool rig_level(rig *self, const char *pin)
{
    return sim_host_sample(&self->host).levels & mask_of(self, pin);
}

const sim_picture *rig_picture(rig *self)
{
    sim_host_flush(&self->host);
    sim_engine_draw(self->engine, self->host.now, self->picture);
    return self->picture;
}

const sim_outcome *rig_outcome(rig *self)
{
    sim_host_flush(&self->host);
    sim_engine_conclude(self->engine, self->host.now, self->outcome);
    return self->outcome;
}

const char *rig_row(rig *self, size_t row)
{
    g_auto(GStrv) rows = module_read_text(self->display, rig_picture(self));
    ck_assert_uint_lt(row, g_strv_length(rows));
    return keep(self, g_strdup(rows[row]));
}

const char *rig_dots(rig *self, size_t x, size_t y, size_t width)
{
    const sim_picture *picture = rig_picture(self);
    char *dots = g_malloc0(width + 1);
    for (size_t i = 0; i < width; i++)
        dots[i] = ".#?"[picture->dots[y * picture->width + x + i]];
    return keep(self, dots);
}

int32_t rig_register(rig *self, const char *name)
{
    const sim_config *config = sim_engine_config(self->engine);
    sim_register registers[SIM_MAX_REGISTERS];
    sim_host_flush(&self->host);
    const size_t count = config->controller->registers(sim_engine_state(self->engine), config,
                                                       self->host.now, registers);
    size_t i = 0;
    while (i < count && strcmp(registers[i].name, name) != 0)
        i++;
    ck_assert_msg(i < count, "no register %s", name);
    return registers[i].value;
}

int32_t rig_peek(rig *self, size_t memory, uint32_t address)
{
    sim_host_flush(&self->host);
    return self->display->controller->peek(sim_engine_state(self->engine), memory, address);
}

static gint compare_strings(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

const char *rig_findings(rig *self)
{
    const sim_findings *findings = &rig_outcome(self)->findings;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < findings->count; i++)
        g_ptr_array_add(names, g_strconcat(findings->tallies[i].rule, ":",
                                           sim_verdict_name(findings->tallies[i].verdict), NULL));
    g_ptr_array_sort(names, compare_strings);
    g_ptr_array_add(names, NULL);
    return keep(self, g_strjoinv(" ", (char **)names->pdata));
}

const char *rig_message(rig *self, const char *rule)
{
    const sim_outcome *outcome = rig_outcome(self);
    const sim_tally *tally = NULL;
    for (sim_verdict verdict = SIM_VIOLATION; !tally && verdict < SIM_PASS; verdict++)
        tally = sim_findings_find(&outcome->findings, rule, verdict);
    ck_assert_msg(tally, "no finding %s among \"%s\"", rule, rig_findings(self));
    return keep(self, words_tally(sim_engine_config(self->engine), outcome, tally));
}

const char *rig_last_logged(const rig *self)
{
    ck_assert_uint_gt(self->log->len, 0);
    return self->log->pdata[self->log->len - 1];
}
