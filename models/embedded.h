/* Files that the build compiles into the program. */
#ifndef MODELS_EMBEDDED_H
#define MODELS_EMBEDDED_H

#include <stddef.h>

typedef struct {
    const char *name; /* without folder or extension */
    const char *text; /* ends with a NUL that `length` does not count */
    size_t length;
} embedded_file;

/* The JSON files in models/modules, by name. The last entry has no name. */
extern const embedded_file embedded_modules[];

#endif
