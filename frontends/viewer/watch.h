/* Notices when a file is written or replaced, without polling. */
#ifndef FRONTENDS_VIEWER_WATCH_H
#define FRONTENDS_VIEWER_WATCH_H

#include <stdbool.h>

#include "frontends/viewer/waker.h"

typedef struct file_watch file_watch;

/* The file need not exist yet; for a folder, any file in it counts. NULL, with errno set, if the
 * system refuses. */
file_watch *file_watch_new(const char *path, waker wake);
void file_watch_free(file_watch *self);

/* Whether it changed since the last call. */
bool file_watch_take(file_watch *self);

#endif
