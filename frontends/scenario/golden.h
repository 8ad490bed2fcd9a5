/* Golden pictures and difference images. */
#ifndef FRONTENDS_SCENARIO_GOLDEN_H
#define FRONTENDS_SCENARIO_GOLDEN_H

#include "frontends/scenario/values.h"

/* A PNG keeps unknown dots, as grey. A PBM has no way to. */
typedef enum { GOLDEN_PNG, GOLDEN_PBM, GOLDEN_OTHER } golden_format;

golden_format golden_format_of(const char *path);

/* For g_free. A PNG may be enlarged by a whole factor; `width` is the one that is expected. */
dot_art *golden_read(const char *path, size_t width, GError **error);

bool golden_write(const char *path, const dot_art *art, GError **error);

/* Expected, actual and their difference, one above the other. Both have the same size. */
bool golden_write_difference(const char *path, const dot_art *expected, const dot_art *actual,
                             GError **error);

static inline bool golden_dots_differ(char expected, char actual)
{
    return expected != actual && expected != ART_ANY;
}

#endif
