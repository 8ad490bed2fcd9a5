/* Zip archives. The directory is read here, not by a library, so that its memory is bounded,
 * threads can read members at once, and an archive that was cut short gives what it has. */
#ifndef SIM_CAPTURE_IO_ZIP_H
#define SIM_CAPTURE_IO_ZIP_H

#include "sim/capture/io/file.h"

enum { ZIP_STORED = 0, ZIP_DEFLATED = 8, ZIP_ENCRYPTED = UINT16_MAX };

typedef struct {
    char name[40]; /* members with longer names are in no capture format, and are left out */
    uint64_t header_offset;
    uint64_t packed_size;
    uint32_t crc;
    uint16_t method;
    bool cut;
} zip_member;

typedef struct {
    seekable file;
    GArray *members; /* of zip_member */
    bool cut;        /* the directory is lost, and with it any number of members */
} zip_archive;

zip_archive *zip_archive_open(stream *bytes, GError **error);
void zip_archive_close(zip_archive *archive);

/* Where the member's data starts. False if its header is missing. */
bool zip_locate(const zip_archive *archive, const zip_member *member, uint64_t *offset);

/* NULL if there is none. */
const zip_member *zip_find(const zip_archive *archive, const char *name);

/* The members named `prefix` and a number, in order from `first`. A gap is an error, unless the
 * archive was cut; then the series ends there. */
GPtrArray *zip_series(const zip_archive *archive, const char *prefix, uint32_t first,
                      GError **error);

stream *zip_stream(const zip_archive *archive, const zip_member *member, size_t capacity);

/* A member that describes the capture, as a string of at most `limit` bytes. */
char *zip_text(const zip_archive *archive, const char *name, size_t limit, GError **error);

/* Hands the bytes of a series to `consume` in order, while other threads inflate the next members.
 * The calls come from any of them, one at a time. Returning false ends the reading. */
typedef bool zip_consumer(void *context, const uint8_t *bytes, size_t count);
void zip_read_series(const zip_archive *archive, const GPtrArray *series, zip_consumer *consume,
                     void *context);

#endif
