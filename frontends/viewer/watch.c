/* Watches the file's folder, since editors and analyzers often save by renaming a new file. */
#include "frontends/viewer/watch.h"

#include <errno.h>
#include <glib.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

struct file_watch {
    int events, stop;
    char *name; /* within the folder; NULL for any */
    waker wake;
    atomic_bool changed;
    GThread *thread;
};

static bool read_events(const file_watch *self)
{
    _Alignas(struct inotify_event) char buffer[4096];
    const ssize_t length = read(self->events, buffer, sizeof buffer);
    for (ssize_t offset = 0; offset < length;) {
        const struct inotify_event *event = (const void *)(buffer + offset);
        if (!self->name || event->len == 0 || strcmp(event->name, self->name) == 0)
            return true;
        offset += (ssize_t)(sizeof *event + event->len);
    }
    return false;
}

static void *watch(void *context)
{
    file_watch *self = context;
    struct pollfd waits[] = {{self->stop, POLLIN}, {self->events, POLLIN}};
    while (!waits[0].revents)
        if (poll(waits, G_N_ELEMENTS(waits), -1) > 0 && waits[1].revents && read_events(self) &&
            !atomic_exchange(&self->changed, true))
            self->wake.call(self->wake.context);
    return NULL;
}

file_watch *file_watch_new(const char *path, waker wake)
{
    g_autofree char *resolved = realpath(path, NULL);
    if (resolved)
        path = resolved;
    const bool is_folder = g_file_test(path, G_FILE_TEST_IS_DIR);
    g_autofree char *folder = is_folder ? g_strdup(path) : g_path_get_dirname(path);

    file_watch *self = g_new0(file_watch, 1);
    self->name = is_folder ? NULL : g_path_get_basename(path);
    self->wake = wake;
    self->stop = eventfd(0, EFD_CLOEXEC);
    self->events = inotify_init1(IN_CLOEXEC);
    if (self->stop < 0 || self->events < 0 ||
        inotify_add_watch(self->events, folder, IN_MODIFY | IN_CLOSE_WRITE | IN_MOVED_TO) < 0) {
        const int reason = errno;
        file_watch_free(self);
        errno = reason;
        return NULL;
    }
    self->thread = g_thread_new("watch", watch, self);
    return self;
}

void file_watch_free(file_watch *self)
{
    if (self->thread) {
        eventfd_write(self->stop, 1);
        g_thread_join(self->thread);
    }
    if (self->events >= 0)
        close(self->events);
    if (self->stop >= 0)
        close(self->stop);
    g_free(self->name);
    g_free(self);
}

bool file_watch_take(file_watch *self)
{
    return atomic_exchange(&self->changed, false);
}
