/* The start that all of Logic 2's binary files have in common. */
#ifndef SIM_CAPTURE_FORMATS_SALEAE_H
#define SIM_CAPTURE_FORMATS_SALEAE_H

#include "sim/capture/io/bytes.h"
#include "sim/capture/io/stream.h"

#define SALEAE_EXPORT_ADVICE "in Logic 2, choose File > Export Raw Data and CSV"

enum { SALEAE_DIGITAL = 0, SALEAE_ANALOG = 1, SALEAE_SAL_MEMBER = 100 };

typedef struct {
    uint32_t version, type;
} saleae_kind;

static inline bool saleae_has_magic(stream *bytes)
{
    return stream_starts_with(bytes, "<SALEAE>", 8);
}

static inline bool saleae_read_kind(stream *bytes, saleae_kind *kind)
{
    const uint8_t *header = saleae_has_magic(bytes) ? stream_take(bytes, 16) : NULL;
    if (header)
        *kind = (saleae_kind){load_u32(header + 8), load_u32(header + 12)};
    return header;
}

#endif
