/* The declarations of a VCD, up to $enddefinitions. */
#ifndef SIM_CAPTURE_FORMATS_VCD_HEADER_H
#define SIM_CAPTURE_FORMATS_VCD_HEADER_H

#include "sim/capture/reader.h"

#define VCD_FS_PER_PS 1000

/* The last digit of a value is `first_signal`, and so on upward. */
typedef struct {
    uint32_t first_signal;
    uint32_t width; /* 0 for reals and strings, which are no channels */
} vcd_variable;

typedef struct {
    int64_t tick_fs;
    GHashTable *variables;          /* by identifier */
    const vcd_variable *brief[256]; /* those whose identifier is one character */
} vcd_header;

bool vcd_read_header(vcd_header *header, reader *file, GError **error);

/* NULL if it was not declared. */
const vcd_variable *vcd_find(const vcd_header *header, span identifier);

#endif
