/* Waveforms written out as text and played as a capture: the model's answers play no part.
 *
 * A script is steps between blanks. "CS=0,DB=0x38" is one edge, and "z" as a level floats the pins.
 * Edges are 20 us apart unless a wait stands between them: "65" in nanoseconds, "~" for the
 * interval under test, or "~-65" for what is left of that interval after 65 ns. */
#ifndef TESTS_SUPPORT_SCRIPT_H
#define TESTS_SUPPORT_SCRIPT_H

#include "tests/support/rig.h"

void script_play_with(rig *lcd, const char *script, int interval_ns);

static inline void script_play(rig *lcd, const char *script)
{
    script_play_with(lcd, script, 0);
}

/* Clocks "1011 0" out on a clock that idles high, passing over blanks. */
void script_bits(rig *lcd, const char *clock, const char *data, const char *bits);

/* Asserts that the script gives no finding with the interval at `limit_ns`, and exactly `findings`
 * with it 1 ns beyond. A negative limit is a maximum. `make` gets `settings` for each run. */
void script_check_limit(rig *(*make)(const char *settings), const char *settings,
                        const char *script, int limit_ns, const char *findings);

/* Asserts that there are exactly these findings, and that the message of the first has `words`. */
void script_expect(rig *lcd, const char *findings, const char *words);

/* The shortest interval that was measured for a rule. */
sim_time script_worst(rig *lcd, const char *rule);

#endif
