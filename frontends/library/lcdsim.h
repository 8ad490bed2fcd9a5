/* liblcdsim: an LCD module at its pins, for testing a display driver on the host.
 *
 *     char error[LCDSIM_ERROR_SIZE];
 *     lcdsim *lcd = lcdsim_open("gdm1602s", "--bus 4bit", error, sizeof error);
 *     if (!lcd)
 *         return puts(error);
 *     const uint32_t e = lcdsim_pins(lcd, "E");
 *     lcdsim_write(lcd, e, 1);
 *     lcdsim_advance(lcd, 450);
 *     lcdsim_write(lcd, e, 0);
 *     puts(lcdsim_get_screen(lcd)->text[0]);
 *     lcdsim_close(lcd);
 *
 * Times are nanoseconds, and pass only when the caller says so. A function that can fail returns
 * false, 0 or NULL, changes nothing and leaves its reason in lcdsim_error. Handles share nothing,
 * so each thread can use its own. Structs that the library returns may gain members at the end. */
#ifndef LCDSIM_H
#define LCDSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define LCDSIM_US INT64_C(1000)
#define LCDSIM_MS INT64_C(1000000)
#define LCDSIM_ERROR_SIZE 512

typedef struct lcdsim lcdsim;

/* Such as "0.1.0". */
const char *lcdsim_version(void);

/* `name` is a built-in module or a JSON file. `settings` holds options as the command line has
 * them, such as "--bus 4bit --power-on 0", or is NULL. On failure the reason goes to `error`,
 * unless that is NULL. */
lcdsim *lcdsim_open(const char *name, const char *settings, char *error, size_t error_size);

/* Finishes any recording. Accepts NULL. */
void lcdsim_close(lcdsim *lcd);

/* Why the last call that failed did so, in one line; empty if none has. */
const char *lcdsim_error(const lcdsim *lcd);

/* Pins */

/* The mask of a pin ("E", "/WR", "VDD") or of a range ("DB4..DB7"). */
uint32_t lcdsim_pins(lcdsim *lcd, const char *name);

/* Puts `value` on the pins, its lowest bit on the lowest of them; a single pin goes high for any
 * value but 0. Writes with no time between them are one edge, unless a pin moves twice. To let go
 * of a pin, write the level of its pull-up. */
bool lcdsim_write(lcdsim *lcd, uint32_t pins, uint32_t value);

/* The levels on the pins, packed likewise: the chip's where it drives, else those written. */
uint32_t lcdsim_read(lcdsim *lcd, uint32_t pins);

/* The mask of the pins that the chip drives now. */
uint32_t lcdsim_driven(lcdsim *lcd);

/* Time: from 0, for up to 23 days */

int64_t lcdsim_now(const lcdsim *lcd);
bool lcdsim_advance(lcdsim *lcd, int64_t duration_ns);
bool lcdsim_advance_to(lcdsim *lcd, int64_t time_ns);

/* Captured edges. This struct will not change. */
typedef struct {
    int64_t time_ns;
    uint32_t levels;  /* of all pins, at the bits of lcdsim_pins; VDD is not taken */
    uint32_t unknown; /* pins at x or z */
} lcdsim_edge;

/* Plays edges as an analyzer saw them, the chip's answers included, and moves time to the last.
 * If nothing came before, the first holds the starting levels and its time may be negative. */
bool lcdsim_feed(lcdsim *lcd, const lcdsim_edge *edges, size_t count);

/* Results: as in the JSON report, and valid until pins or time next change */

typedef struct {
    bool on;                 /* the chip is driving the glass */
    size_t rows;             /* of text; 0 for a module that has none */
    const char *const *text; /* UTF-8, full width */
    size_t columns;          /* of codes; 0 for a module that has none */
    const int16_t *codes;    /* at row * columns + column; -1 if unknown */
    size_t width, height;    /* in dots */
    const char *const *dots; /* rows of '#' driven, '.' not, '?' unknown */
    size_t segment_count;
    const char *const *segments; /* the lit ones */
} lcdsim_screen;

const lcdsim_screen *lcdsim_get_screen(lcdsim *lcd);

typedef enum { LCDSIM_VIOLATION, LCDSIM_WARNING, LCDSIM_UNRESOLVED, LCDSIM_NOTE } lcdsim_verdict;

/* All occurrences of one rule with one verdict. */
typedef struct {
    const char *rule;
    lcdsim_verdict verdict;
    uint64_t count;
    int64_t first_ns;
    const char *message; /* what happened, the likely cause and the remedy */
} lcdsim_finding;

/* Root causes come first; NULL past the last. Rules in --ignore give notes. */
const lcdsim_finding *lcdsim_get_finding(lcdsim *lcd, size_t index);

/* How many of those findings are violations. */
size_t lcdsim_violations(lcdsim *lcd);

/* Snapshots: the chip, the pins, the time and the findings */

typedef struct lcdsim_snapshot lcdsim_snapshot;

lcdsim_snapshot *lcdsim_take_snapshot(lcdsim *lcd);

/* Into any handle that was opened with the same name and settings and is not recording. */
bool lcdsim_restore(lcdsim *lcd, const lcdsim_snapshot *snapshot);

/* Accepts NULL. */
void lcdsim_free_snapshot(lcdsim_snapshot *snapshot);

/* Recording the pins as VCD. The file appears when the recording is finished. */

bool lcdsim_record(lcdsim *lcd, const char *path);
bool lcdsim_finish_recording(lcdsim *lcd);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
