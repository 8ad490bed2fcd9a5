/* What is behind the library's opaque handle. */
#ifndef FRONTENDS_LIBRARY_HANDLE_H
#define FRONTENDS_LIBRARY_HANDLE_H

#include "frontends/library/lcdsim.h"
#include "frontends/session/options.h"
#include "frontends/session/vcd_writer.h"
#include "sim/host.h"

/* What the caller was last shown, kept until it is asked for again after a change. */
typedef struct {
    bool screen_is_current, findings_are_current;
    lcdsim_screen screen;
    GPtrArray *screen_blocks; /* all that `screen` points to */
    lcdsim_finding findings[SIM_MAX_TALLIES];
    size_t finding_count;
    GPtrArray *messages;
} handle_results;

struct lcdsim {
    sim_host host;
    uint32_t pins; /* that the caller may name */
    uint32_t held; /* open or tied, and so not taken from captured edges */
    bool touched;  /* pins or time have moved since it was opened */

    module *display;
    options *given;
    char *recipe; /* the name and settings that it was opened with */
    vcd_writer *recording;
    handle_results results;
    char error[LCDSIM_ERROR_SIZE];
};

/* Keeps the message for lcdsim_error. Always false. */
bool handle_fail(lcdsim *lcd, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Call this before any change. The first call settles the levels that a recording starts with. */
static inline void handle_touch(lcdsim *lcd)
{
    if (!lcd->touched && lcd->recording)
        sim_host_record(&lcd->host, vcd_writer_add, lcd->recording);
    lcd->touched = true;
    lcd->results.screen_is_current = lcd->results.findings_are_current = false;
}

#endif
