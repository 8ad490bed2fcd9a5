#include "sim/capture/io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/error.h"

/* A writer that is silent for so long has paused. It also bounds the wait for a stop. */
enum { PAUSE_MS = 20 };

typedef struct {
    stream base;
    int descriptor;
    bool regular;
    uint64_t offset, end; /* of a regular file */
} file_stream;

/* False if the input was stopped first. */
static bool await_bytes(const file_stream *self)
{
    const input *owner = self->base.owner;
    struct pollfd pipe = {.fd = self->descriptor, .events = POLLIN};
    for (bool paused = false; !owner->stopped; paused = true) {
        const int ready = poll(&pipe, 1, paused ? PAUSE_MS : 0);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
        if (owner->on_idle)
            owner->on_idle(owner->context, paused);
    }
    return false;
}

static ssize_t read_some(const file_stream *self, uint8_t *buffer, size_t room)
{
    if (!self->regular)
        return await_bytes(self) ? read(self->descriptor, buffer, room) : 0;
    const size_t count = (size_t)MIN(room, self->end - self->offset);
    return pread(self->descriptor, buffer, count, (off_t)self->offset);
}

static size_t produce(stream *base, uint8_t *buffer, size_t room)
{
    file_stream *self = (file_stream *)base;
    ssize_t count = 0;
    do
        count = read_some(self, buffer, room);
    while (count < 0 && (errno == EINTR || errno == EAGAIN));

    if (count < 0) {
        input_fail(base->owner, "cannot be read: %s", g_strerror(errno));
        return 0;
    }
    self->offset += (uint64_t)count;
    base->owner->consumed += count;
    return (size_t)count;
}

static void close_file(stream *base)
{
    close(((file_stream *)base)->descriptor);
}

stream *file_open(input *owner, const char *path, size_t capacity, GError **error)
{
    const int descriptor = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                  : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        sim_set_error(error, "cannot be opened: %s; check the path", g_strerror(errno));
        return NULL;
    }

    struct stat status;
    file_stream *self = stream_new(sizeof *self, owner, capacity);
    self->base.produce = produce;
    self->base.release = close_file;
    self->descriptor = descriptor;
    self->regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
                    lseek(descriptor, 0, SEEK_CUR) == 0;
    self->end = UINT64_MAX;
    owner->size = self->regular && owner->size >= 0 ? owner->size + status.st_size : -1;
    return &self->base;
}

static int copy_to_temporary_file(stream *bytes)
{
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "lcdsim-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (descriptor < 0)
        return -1;
    unlink(path);

    while (stream_need(bytes, 1)) {
        const ssize_t count = write(descriptor, bytes->next, stream_available(bytes));
        if (count < 0 && errno != EINTR) {
            const int reason = errno;
            close(descriptor);
            errno = reason;
            return -1;
        }
        bytes->next += MAX(count, 0);
    }
    return descriptor;
}

bool seekable_open(seekable *file, stream *bytes, GError **error)
{
    const file_stream *plain = bytes->produce == produce ? (file_stream *)bytes : NULL;
    file->owner = bytes->owner;
    file->descriptor = plain && plain->regular ? fcntl(plain->descriptor, F_DUPFD_CLOEXEC, 0)
                                               : copy_to_temporary_file(bytes);
    struct stat status;
    if (file->descriptor < 0 || fstat(file->descriptor, &status) != 0)
        return sim_fail(error, "cannot be copied to %s: %s; give the archive as a file instead",
                        g_get_tmp_dir(), g_strerror(errno));

    file->size = (uint64_t)status.st_size;
    file->owner->size = status.st_size;
    file->owner->consumed = 0;
    return true;
}

bool seekable_read(const seekable *file, uint64_t offset, void *buffer, size_t count)
{
    return offset <= file->size &&
           pread(file->descriptor, buffer, count, (off_t)offset) == (ssize_t)count;
}

stream *seekable_range(const seekable *file, uint64_t offset, uint64_t count, size_t capacity)
{
    file_stream *self = stream_new(sizeof *self, file->owner, capacity);
    self->base.produce = produce;
    self->descriptor = file->descriptor;
    self->regular = true;
    self->offset = MIN(offset, file->size);
    self->end = self->offset + MIN(count, file->size - self->offset);
    return &self->base;
}
