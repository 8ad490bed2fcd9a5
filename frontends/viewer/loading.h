/* Opening and reloading. What is on show stays until there is something to replace it. */
#ifndef FRONTENDS_VIEWER_LOADING_H
#define FRONTENDS_VIEWER_LOADING_H

#include "frontends/viewer/state.h"

void loading_open(viewer *self, const load_request *request, sim_time at);

/* The file that could not be read if there is one, else the source of what is on show, or NULL. */
const source *loading_source(const viewer *self);

/* Loads that source again, and keeps the place in it. False for a pipe or the bench. */
bool loading_reload(viewer *self);

/* The same as another module. */
bool loading_choose_module(viewer *self, const char *name);

void loading_dismiss_error(viewer *self);

/* Stops all loading and watching. */
void loading_stop(viewer *self);

/* As viewer_update. */
int64_t loading_update(viewer *self, int64_t now);

/* The share that has been read of a file that is loading; negative if unknown. */
bool loading_progress(const viewer *self, double *progress);

#endif
