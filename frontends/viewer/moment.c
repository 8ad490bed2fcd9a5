#include "frontends/viewer/moment.h"

#include <stdlib.h>
#include <string.h>

#include "frontends/glass/film.h"

moment *moment_new(void)
{
    moment *self = g_new0(moment, 1);
    self->playhead.follows = true;
    return self;
}

void moment_free(moment *self, const sim_timeline *timeline)
{
    sim_timeline_release(timeline, &self->playhead);
    sim_timeline_release(timeline, &self->before);
    g_free(self);
}

static bool differ_plainly(const glass_frame *a, const glass_frame *b)
{
    for (size_t i = 0; i < (size_t)a->width * a->height; i++)
        if (abs(a->lit[i] - b->lit[i]) > GLASS_FULL / 2)
            return true;
    return false;
}

static void look_at_glass(moment *self, const module *display, bool settled)
{
    sim_engine_draw(self->playhead.engine, self->time, &self->picture);
    glass_frame_settle(settled ? &self->frame : &self->settled, display, &self->picture);
    if (!settled)
        glass_film_look(self->playhead.follower, self->playhead.engine, self->time, &self->frame);
    self->lags = !settled && differ_plainly(&self->frame, &self->settled);
}

static void keep_transaction(void *context, const sim_transaction *transaction)
{
    moment *self = context;
    if (transaction->end <= self->time)
        self->transaction = *transaction;
}

static void find_transaction(moment *self, const sim_timeline *timeline)
{
    const sim_track *transactions = sim_timeline_transactions(timeline);
    const size_t count = sim_track_count_until(transactions, self->time);
    self->transaction.instruction = NULL;
    if (count == 0)
        return;
    const sim_time end = sim_track_at(transactions, count - 1).time;
    sim_timeline_decode(timeline, end, end, (sim_listener){keep_transaction, .context = self});
}

static size_t read_registers(const sim_engine *engine, sim_time now, sim_register *registers)
{
    const sim_config *config = sim_engine_config(engine);
    return config->controller->registers(sim_engine_state(engine), config, now, registers);
}

static void compare_registers(moment *self, const sim_timeline *timeline)
{
    self->register_count = read_registers(self->playhead.engine, self->time, self->registers);
    self->changed_registers = 0;
    if (!self->transaction.instruction)
        return;

    sim_register earlier[SIM_MAX_REGISTERS];
    const sim_time before = self->transaction.start - 1;
    sim_timeline_seek(timeline, &self->before, before);
    const size_t count = read_registers(self->before.engine, before, earlier);
    for (size_t i = 0; i < MIN(count, self->register_count); i++)
        if (earlier[i].value != self->registers[i].value)
            self->changed_registers |= SIM_BIT(i);
}

void moment_visit(moment *self, const sim_timeline *timeline, const module *display, sim_time time,
                  bool slow_crystal)
{
    self->time = time;
    sim_timeline_seek(timeline, &self->playhead, time);
    /* A capture often stops right after its last write, which nobody would ever get to see. */
    look_at_glass(self, display, !slow_crystal || time >= sim_timeline_end(timeline));
    find_transaction(self, timeline);
    compare_registers(self, timeline);
    if (!sim_timeline_last_write(timeline, time, NULL, &self->write))
        self->write = (sim_write){0};
}

bool moment_shows_something(const moment *self)
{
    return memchr(self->picture.dots, SIM_DOT_ON,
                  (size_t)self->picture.width * self->picture.height);
}

int32_t moment_peek(const moment *self, size_t memory, uint32_t address)
{
    const sim_engine *engine = self->playhead.engine;
    return sim_engine_config(engine)->controller->peek(sim_engine_state(engine), memory, address);
}
