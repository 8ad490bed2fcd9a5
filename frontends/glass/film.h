/* The slow response of the liquid crystal, kept in step with an engine.
 *
 * The film samples the engine's picture at every multiple of GLASS_FILM_TICK, and each dot heads
 * for its last sample at the module's rise or fall rate. What it shows depends on the edges and
 * the time alone: not on how they were batched, nor on who looked in between. Keep a copy of the
 * film with each snapshot of the engine and a seek shows the same as playing. */
#ifndef FRONTENDS_GLASS_FILM_H
#define FRONTENDS_GLASS_FILM_H

#include "frontends/glass/frame.h"
#include "sim/engine.h"

#define GLASS_FILM_TICK (10 * SIM_MS)

typedef struct glass_film glass_film;

/* It starts out settled on what the engine shows when they first meet. `display` must outlive it
 * and its copies. */
glass_film *glass_film_new(const module *display);
glass_film *glass_film_copy(const glass_film *film);
void glass_film_free(glass_film *film);

/* Of one copy, in bytes: two for each dot. */
size_t glass_film_size(const glass_film *film);

/* How long the crystal remembers. Edges older than this need not pass through the film. */
sim_time glass_film_memory(const glass_film *film);

/* In place of sim_engine_feed. */
void glass_film_feed(glass_film *film, sim_engine *engine, const sim_edge *edges, size_t count);

/* The glass at `now`, once every edge up to then has been fed. Changes nothing. */
void glass_film_look(const glass_film *film, const sim_engine *engine, sim_time now,
                     glass_frame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(glass_film, glass_film_free)

#endif
