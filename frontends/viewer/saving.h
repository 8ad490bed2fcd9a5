/* Files that the viewer writes. They go into the working folder, and never over another. */
#ifndef FRONTENDS_VIEWER_SAVING_H
#define FRONTENDS_VIEWER_SAVING_H

#include "frontends/viewer/state.h"

/* "STEM-1.EXTENSION", with the first number that is free. For g_free. */
char *saving_free_name(const char *stem, const char *extension);

/* Tells the user where the file is or, if `error` is not NULL, why it is not. */
void saving_report(viewer *self, const char *path, const GError *error);

ui_action saving_window, saving_glass;

#endif
