#include "frontends/scenario/suite.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "frontends/session/output_file.h"
#include "frontends/session/vcd_writer.h"
#include "sim/error.h"
#include "sim/names.h"

/* Finding */

typedef struct {
    GArray *suite;
    GHashTable *seen; /* so that links lead neither to loops nor to a second run */
    size_t found;     /* under the present path, seen before or not */
} search;

static void clear_entry(void *element)
{
    suite_entry *entry = element;
    g_free(entry->path);
    scenario_result_clear(&entry->result);
}

static bool is_new(GHashTable *seen, const struct stat *status)
{
    return g_hash_table_add(
        seen, g_strdup_printf("%ju:%ju", (uintmax_t)status->st_dev, (uintmax_t)status->st_ino));
}

/* Module files may lie among the scenarios that use them. Any other JSON has to be a scenario. */
static bool is_module_file(const char *path)
{
    g_autoptr(sim_json_document) document = sim_json_load(path, NULL);
    if (!document)
        return false;
    const sim_json root = sim_json_root(document);
    return !sim_json_get(root, "steps").item && !sim_json_get(root, "module").item &&
           (sim_json_get(root, "controller").item || sim_json_get(root, "like").item);
}

static bool is_json(const char *name)
{
    const char *extension = strrchr(name, '.');
    return extension && sim_same_name(extension, ".json");
}

static void add_file(search *self, const char *path)
{
    char *real = realpath(path, NULL);
    self->found++;
    if (g_hash_table_add(self->seen, g_strdup(real ? real : path)))
        g_array_append_vals(self->suite, &(suite_entry){g_strdup(path)}, 1);
    free(real);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static bool add_folder(search *self, const char *path, GHashTable *folders, GError **error)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    if (!folder)
        return sim_fail(error, "%s: %s; check the path", path, g_strerror(errno));
    g_autoptr(GPtrArray) children = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; (name = g_dir_read_name(folder));)
        if (name[0] != '.')
            g_ptr_array_add(children, g_build_filename(path, name, NULL));
    g_ptr_array_sort(children, compare_names);

    for (guint i = 0; i < children->len; i++) {
        const char *child = children->pdata[i];
        struct stat status;
        const bool exists = stat(child, &status) == 0;
        if (exists && S_ISDIR(status.st_mode)) {
            if (is_new(folders, &status) && !add_folder(self, child, folders, error))
                return false;
        } else if (is_json(child) &&
                   (!exists || (S_ISREG(status.st_mode) && !is_module_file(child)))) {
            add_file(self, child);
        }
    }
    return true;
}

static bool add_path(search *self, const char *path, GError **error)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return sim_fail(error, "%s: %s; check the path", path, g_strerror(errno));
    if (!S_ISDIR(status.st_mode)) {
        add_file(self, path);
        return true;
    }
    g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    is_new(folders, &status);
    self->found = 0;
    return add_folder(self, path, folders, error) &&
           (self->found > 0 ||
            sim_fail(error, "%s: holds no scenario; name a folder with .json files in it", path));
}

GArray *suite_find(const char *const *paths, GError **error)
{
    g_autoptr(GArray) suite = g_array_new(FALSE, TRUE, sizeof(suite_entry));
    g_array_set_clear_func(suite, clear_entry);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    search self = {suite, seen};
    for (; *paths; paths++)
        if (!add_path(&self, *paths, error))
            return NULL;
    return g_steal_pointer(&suite);
}

void suite_keep_shard(GArray *suite, unsigned index, unsigned count)
{
    suite_entry *entries = (suite_entry *)(void *)suite->data;
    guint kept = 0;
    for (size_t i = index - 1; i < suite->len; i += count) {
        const suite_entry dropped = entries[kept];
        entries[kept++] = entries[i];
        entries[i] = dropped;
    }
    g_array_set_size(suite, kept);
}

/* Running */

static scenario_result broken(const GError *error)
{
    return (scenario_result){SCENARIO_BROKEN, g_strdup(error->message)};
}

static scenario_result run_recording(scenario *test, const suite_settings *settings)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(vcd_writer) writer =
        vcd_writer_open(settings->vcd, &test->config, test->pins, test->is_exact, &error);
    if (!writer)
        return broken(error);
    scenario_settings each = settings->each;
    each.record = vcd_writer_add;
    each.record_context = writer;
    scenario_result result = scenario_run(test, &each);
    if (result.verdict == SCENARIO_BROKEN || vcd_writer_finish(writer, result.end, &error))
        return result;
    scenario_result_clear(&result);
    return broken(error);
}

static bool spares_inputs(const scenario *test, const char *output, GError **error)
{
    for (guint i = 0; output && i < test->inputs->len; i++)
        if (output_file_would_replace(output, test->inputs->pdata[i]))
            return sim_fail(error, "%s: needs %s, which would be overwritten; name another file",
                            test->name, output);
    return true;
}

static scenario_result run_one(suite_entry *entry, const suite_settings *settings)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(scenario) test = scenario_load(entry->path, settings->overrides, &error);
    entry->reads_an_output = test && !(spares_inputs(test, settings->vcd, &error) &&
                                       spares_inputs(test, settings->junit, &error));
    if (!test || entry->reads_an_output)
        return broken(error);
    if (test->expectations == 0)
        return (scenario_result){
            SCENARIO_BROKEN,
            g_strdup_printf("%s: steps: none checks anything; add an \"expect\" step", test->name)};
    return settings->vcd ? run_recording(test, settings) : scenario_run(test, &settings->each);
}

/* On POSIX threads, whose locks ThreadSanitizer understands. */
typedef struct {
    suite_entry *entries;
    size_t count;
    const suite_settings *settings;

    pthread_mutex_t lock; /* for what follows */
    pthread_cond_t progress;
    size_t next;
    bool *finished;
} workshop;

/* Runs the next entry, if there is one. Holds the lock before and after. */
static bool work_once(workshop *self)
{
    if (self->next == self->count)
        return false;
    const size_t index = self->next++;
    pthread_mutex_unlock(&self->lock);
    self->entries[index].result = run_one(&self->entries[index], self->settings);
    pthread_mutex_lock(&self->lock);
    self->finished[index] = true;
    pthread_cond_signal(&self->progress);
    return true;
}

static void *work(void *context)
{
    workshop *self = context;
    pthread_mutex_lock(&self->lock);
    while (work_once(self))
        continue;
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

void suite_run(GArray *suite, const suite_settings *settings,
               void (*done)(void *context, size_t index, const suite_entry *entry), void *context)
{
    g_autofree bool *finished = g_new0(bool, suite->len);
    workshop self = {(suite_entry *)(void *)suite->data,
                     suite->len,
                     settings,
                     PTHREAD_MUTEX_INITIALIZER,
                     PTHREAD_COND_INITIALIZER,
                     .finished = finished};
    /* Scenarios can share a golden picture, so rewriting goes in order. */
    const size_t jobs = settings->each.goldens ? 1 : MIN(settings->jobs, self.count);
    g_autofree pthread_t *threads = g_new(pthread_t, jobs);
    size_t started = 0;
    while (started + 1 < jobs && pthread_create(&threads[started], NULL, work, &self) == 0)
        started++;

    for (size_t i = 0; i < self.count; i++) {
        pthread_mutex_lock(&self.lock);
        while (!finished[i])
            if (!work_once(&self))
                pthread_cond_wait(&self.progress, &self.lock);
        pthread_mutex_unlock(&self.lock);
        done(context, i, &self.entries[i]);
    }
    while (started > 0)
        pthread_join(threads[--started], NULL);
}

size_t suite_count(const GArray *suite, scenario_verdict verdict)
{
    size_t count = 0;
    for (guint i = 0; i < suite->len; i++)
        count += g_array_index(suite, suite_entry, i).result.verdict == verdict;
    return count;
}
