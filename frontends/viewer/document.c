#include "frontends/viewer/document.h"

#include "frontends/glass/film.h"
#include "sim/names.h"

document *document_new(document_kind kind, const char *name, waker wake)
{
    document *self = g_new0(document, 1);
    atomic_init(&self->references, 1);
    self->kind = kind;
    self->name = sim_plain_text(name);
    self->notes = g_ptr_array_new_with_free_func(g_free);
    self->progress = -1;
    self->wake = wake;
    g_rec_mutex_init(&self->lock);
    return self;
}

void document_unref(document *self)
{
    if (atomic_fetch_sub(&self->references, 1) > 1)
        return;
    g_clear_pointer(&self->timeline, sim_timeline_free);
    g_clear_pointer(&self->display, module_free);
    g_clear_pointer(&self->given, options_free);
    g_ptr_array_unref(self->notes);
    g_rec_mutex_clear(&self->lock);
    g_free(self->error);
    g_free(self->name);
    g_free(self);
}

document *document_ref(document *self)
{
    atomic_fetch_add(&self->references, 1);
    return self;
}

document *document_hold(document *self)
{
    if (self)
        g_rec_mutex_lock(&document_ref(self)->lock);
    return self;
}

void document_release(document *self)
{
    if (!self)
        return;
    g_rec_mutex_unlock(&self->lock);
    document_unref(self);
}

void document_close(document *self)
{
    g_rec_mutex_lock(&self->lock);
    self->is_closed = true;
    document_release(self);
}

static void *create_film(const void *display)
{
    return glass_film_new(display);
}

static void *copy_film(const void *film)
{
    return glass_film_copy(film);
}

static void destroy_film(void *film)
{
    glass_film_free(film);
}

static void feed_film(void *film, sim_engine *engine, const sim_edge *edges, size_t count)
{
    glass_film_feed(film, engine, edges, count);
}

void document_begin(document *self, module *display, const options *given, const sim_config *config,
                    uint32_t pins)
{
    g_autoptr(glass_film) example = glass_film_new(display);
    const sim_follower film = {.create = create_film,
                               .copy = copy_film,
                               .destroy = destroy_film,
                               .feed = feed_film,
                               .context = display,
                               .size = glass_film_size(example),
                               .memory = glass_film_memory(example)};
    self->timeline = sim_timeline_new(config, &film);
    self->display = display;
    self->given = options_copy(given);
    self->pins = pins;
}

void document_announce(document *self)
{
    if (!self->has_news && !self->is_closed)
        self->wake.call(self->wake.context);
    self->has_news = true;
}

bool document_take_news(document *self)
{
    if (!self->has_news)
        return false;
    self->has_news = false;
    if (self->timeline)
        sim_timeline_conclude(self->timeline, SIM_LONG_AGO);
    return true;
}

sim_tally_set document_heeded(const document *self)
{
    const sim_findings *findings =
        &sim_finding_index_outcome(sim_timeline_findings(self->timeline))->findings;
    sim_tally_set heeded = 0;
    for (size_t i = 0; i < findings->count; i++)
        if (!options_ignore(self->given, findings->tallies[i].rule))
            heeded |= sim_tally_bit(i);
    return heeded;
}
