/* Interprets a scenario's steps.
 *
 * Loading a scenario rehearses it: each step reads its JSON just as it will in the run, but once
 * only and without acting. So the code that uses a key is also the code that checks it. Errors are
 * the document's faults; a failed expectation is text in `failure`. */
#ifndef FRONTENDS_SCENARIO_PLAYER_H
#define FRONTENDS_SCENARIO_PLAYER_H

#include "frontends/scenario/scenario.h"
#include "frontends/session/replay.h"

/* Work is counted in bytes on the bus. Other steps cost as much as this many. */
enum {
    PLAYER_MOST_WORK = 10 * 1000 * 1000,
    PLAYER_EXPECT_WORK = 100,
    PLAYER_REPLAY_WORK = 10 * 1000,
};

/* A capture that a step left part-way, for the next one to go on with. */
typedef struct {
    replay *open;
    char *path;
    sim_batch rest;
    sim_time at;      /* how far it has played, on the capture's axis */
    bool has_the_bus; /* the engine still judges by the capture's resolution */
} player_tape;

typedef struct {
    sim_host *host;
    const module *display;
    const options *given;
    const char *path, *folder; /* of the scenario; NULL if no files may be used */
    const scenario_settings *settings;
    sim_config own; /* as the host's own edges are judged */

    bool rehearsing;
    uint64_t passes; /* in a rehearsal: how often the run will take the present step */
    uint64_t work;
    sim_time waited; /* in a rehearsal: the sum of the waits */
    size_t expectations;
    bool switches_supply, replays, replays_samples;
    GPtrArray *inputs; /* in a rehearsal: gathers the files that steps name; may be NULL */

    GString *failure; /* NULL until an expectation fails */
    char *warning;
    size_t updated;
    sim_findings *accounted; /* the findings that earlier steps have named; may be NULL */
    player_tape tape;
} player;

void player_init(player *self, sim_host *host, const module *display, const options *given);
void player_clear(player *self);

void player_take(player *self, sim_json step);
void player_take_all(player *self, sim_json steps);

/* For steps */

static inline const sim_config *player_config(const player *self)
{
    return sim_engine_config(self->host->engine);
}

/* Books the work of a step that has read its JSON. True if it is now to act. */
bool player_spend(player *self, sim_json step, uint64_t work);

/* The same for a step that drives pins. */
bool player_drive(player *self, sim_json step, uint64_t work);

/* Starts a failure's message with its place and time. Returns it, for the lines that follow. */
__attribute__((format(printf, 3, 4))) GString *player_fail(player *self, sim_json place,
                                                           const char *format, ...);

/* The file that a string names, for g_free; NULL after a fault. */
char *player_path(const char *folder, sim_json value);

/* The same for a step, whose file is noted among the inputs. */
char *player_input(player *self, sim_json value);

/* Sets each member of `object` that is an option. `own_keys` are the others that it may have. */
void player_read_options(options *given, sim_json object, const char *const *own_keys);

/* The steps, each given its whole object */

void step_command(player *self, sim_json step);
void step_nibble(player *self, sim_json step);
void step_data(player *self, sim_json step);
void step_text(player *self, sim_json step);
void step_art(player *self, sim_json step);
void step_read(player *self, sim_json step);
void step_poll(player *self, sim_json step);
void step_wait(player *self, sim_json step);
void step_pins(player *self, sim_json step);
void step_reset(player *self, sim_json step);
void step_timing(player *self, sim_json step);
void step_replay(player *self, sim_json step);
void step_expect(player *self, sim_json step);

/* Opens the capture of a replay step and reads its first edges. False after a fault. */
bool player_tape_load(player_tape *tape, const char *folder, const options *given, sim_json step);
void player_tape_clear(player_tape *tape);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(player, player_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(player_tape, player_tape_clear)

#endif
