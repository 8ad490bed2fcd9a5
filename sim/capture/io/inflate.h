/* Compressed streams, inflated piece by piece. Each takes over its inner stream. */
#ifndef SIM_CAPTURE_IO_INFLATE_H
#define SIM_CAPTURE_IO_INFLATE_H

#include "sim/capture/io/zip.h"

stream *inflate_gzip(stream *inner);

/* A stored or deflated member of an archive. Its checksum is tested at the end. */
stream *inflate_member(stream *inner, const zip_member *member);

#endif
