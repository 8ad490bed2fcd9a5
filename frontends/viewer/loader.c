/* A loader can be stuck on a pipe that nobody writes to, so it is never waited for: it keeps its
 * document alive, and ends when it finds that closed. */
#include "frontends/viewer/loader.h"

#include <pthread.h>
#include <string.h>
#include <sys/stat.h>

#include "frontends/scenario/scenario.h"
#include "frontends/session/replay.h"
#include "sim/error.h"
#include "sim/names.h"

enum { MOST_EDGES_HELD = 8192, CLOSED_PIPE_LINGERS_MS = 60000 };

typedef struct {
    document *target;
    char *path;
    const embedded_file *demo;
    options *given;
    bool is_guess;

    /* A scenario's edges on their way to the timeline, and how exactly they are known. */
    GArray *recorded;
    sim_time resolution;
    uint32_t observed;
} loader;

document_kind loader_kind_of(const char *path)
{
    const char *extension = strrchr(path, '.');
    struct stat status;
    if (strcmp(path, "-") == 0)
        return DOCUMENT_PIPE;
    if (extension && sim_same_name(extension, ".json"))
        return DOCUMENT_SCENARIO;
    return stat(path, &status) == 0 && S_ISFIFO(status.st_mode) ? DOCUMENT_PIPE : DOCUMENT_CAPTURE;
}

/* Lets go of the document now and then, so that the window can paint. False once it is closed. */
static bool deliver(const loader *self, sim_batch batch, double progress)
{
    size_t done = 0;
    do {
        g_autoptr(held_document) target = document_hold(self->target);
        if (target->is_closed)
            return false;
        if (batch.count == 0)
            break;
        const size_t count = MIN(batch.count - done, MOST_EDGES_HELD);
        sim_timeline_append(target->timeline, batch.edges + done, count);
        target->progress = progress;
        document_announce(target);
        done += count;
    } while (done < batch.count);
    return true;
}

static void add_note(const loader *self, const char *note)
{
    g_autoptr(held_document) target = document_hold(self->target);
    g_ptr_array_add(target->notes, g_strdup(note));
}

static void end_at(const loader *self, sim_time end)
{
    g_autoptr(held_document) target = document_hold(self->target);
    sim_timeline_conclude(target->timeline, end);
}

/* The file speaks for itself first. The options hold if they agree with it, or if it cannot. */
static replay *open_with_guess(loader *self, GError **error)
{
    g_autoptr(options) none = options_new();
    g_autoptr(replay) plain = replay_open(self->path, none, false, error);
    g_autoptr(replay) guessed = replay_open(self->path, self->given, false, NULL);
    if (guessed && (!plain || plain->config.controller == guessed->config.controller)) {
        g_clear_error(error);
        return g_steal_pointer(&guessed);
    }
    options_free(self->given);
    self->given = g_steal_pointer(&none);
    return g_steal_pointer(&plain);
}

static bool begin_capture(const loader *self, replay *source)
{
    g_autoptr(held_document) target = document_hold(self->target);
    document_begin(target, g_steal_pointer(&source->display), self->given, &source->config,
                   source->wiring.wired);
    for (guint i = 0; i < source->assumptions->len; i++)
        add_note(self, source->assumptions->pdata[i]);

    sim_finding on_wiring;
    if (replay_finds_crossed_wires(source, &on_wiring)) {
        on_wiring.subject = g_intern_string(on_wiring.subject);
        sim_timeline_remark(target->timeline, &on_wiring);
    }
    return !target->is_closed;
}

static bool load_capture(loader *self, bool live, GError **error)
{
    g_autoptr(replay) source = self->is_guess && !live
                                   ? open_with_guess(self, error)
                                   : replay_open(self->path, self->given, live, error);
    if (!source)
        return false;

    for (bool wanted = begin_capture(self, source); wanted;) {
        sim_batch batch = {0};
        if (!live || replay_wait(source, CLOSED_PIPE_LINGERS_MS)) {
            if (!replay_read(source, &batch, error))
                return false;
            if (batch.count == 0)
                break;
        }
        wanted = deliver(self, batch, capture_progress(source->source));
    }
    const capture_info *info = capture_describe(source->source);
    if (info->warning)
        add_note(self, info->warning);
    end_at(self, info->end);
    return true;
}

static void deliver_recorded(const loader *self)
{
    deliver(self, (sim_batch){(const void *)self->recorded->data, self->recorded->len}, -1);
    g_array_set_size(self->recorded, 0);
}

static void record(void *context, const sim_edge *edge)
{
    const loader *self = context;
    g_array_append_vals(self->recorded, edge, 1);
    if (self->recorded->len == MOST_EDGES_HELD)
        deliver_recorded(self);
}

static void change_source(void *context, sim_time resolution, uint32_t observed)
{
    loader *self = context;
    if (resolution == self->resolution && observed == self->observed)
        return;
    self->resolution = resolution;
    self->observed = observed;
    deliver_recorded(self);
    g_autoptr(held_document) target = document_hold(self->target);
    sim_timeline_set_source(target->timeline, resolution, observed);
}

/* The run that is shown goes on past a failed step, so a second one judges. */
static void mark_failure(const loader *self, scenario *script)
{
    static const sim_diagnosis failed = {.rule = "expect",
                                         .verdict = SIM_VIOLATION,
                                         .message = "{subject}.",
                                         .remedy = "'lcdsim test' shows expected beside actual."};
    g_auto(scenario_result) result =
        scenario_run(script, &(scenario_settings){.draws_no_diffs = true});
    if (result.verdict == SCENARIO_PASSED)
        return;
    result.message[strcspn(result.message, "\n")] = '\0';
    g_autoptr(held_document) target = document_hold(self->target);
    sim_timeline_remark(target->timeline,
                        &(sim_finding){.diagnosis = &failed,
                                       .verdict = failed.verdict,
                                       .time = result.end,
                                       .subject = g_intern_string(result.message)});
}

static bool load_scenario(loader *self, GError **error)
{
    const options *overrides = self->is_guess ? NULL : self->given;
    g_autoptr(scenario) script = self->demo ? scenario_parse(self->demo->name, self->demo->text,
                                                             self->demo->length, overrides, error)
                                            : scenario_load(self->path, overrides, error);
    if (!script)
        return false;
    document_begin(document_hold(self->target), script->display, script->given, &script->config,
                   script->pins);
    document_release(self->target);

    const scenario_settings settings = {record, self, change_source, .unchecked = true};
    g_auto(scenario_result) result = scenario_run(script, &settings);
    deliver_recorded(self);
    if (result.verdict != SCENARIO_BROKEN)
        mark_failure(self, script);
    script->display = NULL; /* the document's now */
    end_at(self, result.end);
    return result.verdict != SCENARIO_BROKEN || sim_fail(error, "%s", result.message);
}

static void *load(void *context)
{
    loader *self = context;
    document *target = self->target;
    g_autoptr(GError) error = NULL;
    if (target->kind == DOCUMENT_SCENARIO)
        load_scenario(self, &error);
    else
        load_capture(self, target->kind == DOCUMENT_PIPE, &error);
    g_array_unref(self->recorded);
    options_free(self->given);
    g_free(self->path);
    g_free(self);

    document_hold(target);
    target->error = error ? g_strdup(error->message) : NULL;
    target->is_complete = true;
    document_announce(target);
    document_release(target);
    document_unref(target);
    return NULL;
}

static char *name_of(const load_request *request)
{
    if (request->demo)
        return g_strdup("Demo");
    if (strcmp(request->path, "-") == 0)
        return g_strdup("standard input");
    return g_path_get_basename(request->path);
}

document *loader_start(const load_request *request, waker wake)
{
    g_autofree char *name = name_of(request);
    const document_kind kind = request->demo ? DOCUMENT_SCENARIO : loader_kind_of(request->path);
    document *target = document_new(kind, name, wake);

    loader *self = g_new(loader, 1);
    *self = (loader){.target = document_ref(target),
                     .path = g_strdup(request->path),
                     .demo = request->demo,
                     .given = options_copy(request->given),
                     .is_guess = request->is_guess,
                     .recorded = g_array_new(FALSE, FALSE, sizeof(sim_edge))};
    pthread_t thread;
    if (pthread_create(&thread, NULL, load, self) == 0)
        pthread_detach(thread);
    else
        load(self);
    return target;
}
