/* A module on a test bench: an engine with a host, and short ways to ask about them. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include "models/module.h"
#include "sim/host.h"

typedef struct {
    module *display;
    sim_engine *engine;
    sim_host host;
    GArray *edges;  /* every sim_edge so far */
    GPtrArray *log; /* every transaction so far, in words */
    sim_picture *picture;
    sim_outcome *outcome;
    GPtrArray *strings;
} rig;

/* `settings` are the command line's options without dashes: "bus=4bit vdd=3.3", or "". */
rig *rig_new(const char *module_name, const char *settings);
void rig_free(rig *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(rig, rig_free)

/* Through the host, which keeps every limit */

#define RIG_BYTES(...) .bytes = (uint8_t[]){__VA_ARGS__}, .count = sizeof((uint8_t[]){__VA_ARGS__})
#define rig_command(self, ...) rig_send(self, (sim_transfer){SIM_COMMAND, RIG_BYTES(__VA_ARGS__)})
#define rig_data(self, ...) rig_send(self, (sim_transfer){SIM_DATA, RIG_BYTES(__VA_ARGS__)})

void rig_send(rig *self, sim_transfer transfer);
void rig_text(rig *self, const char *text);
uint8_t rig_read(rig *self, sim_access access);

/* Pin by pin */

/* "RS=1,E=1". "DB=0x38" sets the eight data pins. */
void rig_pins(rig *self, const char *levels);
void rig_wait(rig *self, sim_time duration);
bool rig_level(rig *self, const char *pin);

/* Results. Strings last as long as the rig; the picture and the outcome until the next call. */

const sim_picture *rig_picture(rig *self);
const sim_outcome *rig_outcome(rig *self);
const char *rig_row(rig *self, size_t row);
/* `width` dots from (x, y) rightwards: "#..?". */
const char *rig_dots(rig *self, size_t x, size_t y, size_t width);
int32_t rig_register(rig *self, const char *name);
int32_t rig_peek(rig *self, size_t memory, uint32_t address);

/* All findings, sorted: "busy:violation t_d:warning", or "". */
const char *rig_findings(rig *self);
/* The whole message of a rule's gravest finding; fails the test if there is none. */
const char *rig_message(rig *self, const char *rule);
const char *rig_last_logged(const rig *self);

#endif
