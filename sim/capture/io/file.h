/* Files and pipes as streams. */
#ifndef SIM_CAPTURE_IO_FILE_H
#define SIM_CAPTURE_IO_FILE_H

#include "sim/capture/io/stream.h"

/* Opens a file or, for "-", standard input, and adds its size to the input's. */
stream *file_open(input *owner, const char *path, size_t capacity, GError **error);

/* A file that can be read anywhere, by several threads at once. */
typedef struct {
    input *owner;
    int descriptor; /* to be closed */
    uint64_t size;
} seekable;

/* All of a stream that is still at its start. What cannot seek is copied to a temporary file. */
bool seekable_open(seekable *file, stream *bytes, GError **error);

/* Whether all `count` bytes were there. */
bool seekable_read(const seekable *file, uint64_t offset, void *buffer, size_t count);

/* The `count` bytes from `offset` on, or as many as there are. */
stream *seekable_range(const seekable *file, uint64_t offset, uint64_t count, size_t capacity);

#endif
