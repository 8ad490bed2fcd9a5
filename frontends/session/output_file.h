/* A file that is replaced whole or not at all. */
#ifndef FRONTENDS_SESSION_OUTPUT_FILE_H
#define FRONTENDS_SESSION_OUTPUT_FILE_H

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream; /* write here; errors are caught by the commit */
    char *path;
    char *draft;      /* NULL for "-", a pipe or a device, which are written directly */
    bool is_nameless; /* and so without a `draft` until the commit */
} output_file;

/* Whether writing to `path` would destroy the file at `input`. */
bool output_file_would_replace(const char *path, const char *input);

/* Whether a .json file is there. That is a scenario or a module, and no place for other output. */
bool output_file_is_json(const char *path);

output_file *output_file_open(const char *path, GError **error);

/* Puts the file in place. False if any write failed, as on a full disk. */
bool output_file_commit(output_file *file, GError **error);

/* Without a commit, this leaves what was at the path untouched. */
void output_file_free(output_file *file);

/* All three steps at once. */
bool output_file_write(const char *path, const void *bytes, size_t length, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(output_file, output_file_free)

#endif
