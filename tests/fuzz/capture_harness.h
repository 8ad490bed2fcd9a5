/* What the targets for capture formats share: each input is read to its end as a file, and
 * whatever comes of it must keep the promises of capture.h. */
#ifndef TESTS_FUZZ_CAPTURE_HARNESS_H
#define TESTS_FUZZ_CAPTURE_HARNESS_H

#include <libdeflate.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "sim/capture/capture.h"
#include "sim/capture/period.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void check_edges(sim_batch batch, sim_edge *last)
{
    for (size_t i = 0; i < batch.count; i++) {
        const sim_edge edge = batch.edges[i];
        g_assert(edge.time > last->time && ABS(edge.time) <= SIM_TIME_LIMIT);
        g_assert(edge.levels != last->levels || edge.unknown != last->unknown);
        g_assert((edge.levels & edge.unknown) == 0);
        *last = edge;
    }
}

static inline void read_to_end(capture *source, GError **error)
{
    const capture_info *info = capture_describe(source);
    g_assert(info->channel_count > 0 && info->period >= 0 && info->quantum > 0);
    for (size_t i = 0; i < info->channel_count; i++)
        g_assert(g_utf8_validate(info->channels[i].name, -1, NULL));

    sim_edge last = {SIM_LONG_AGO, UINT32_MAX, UINT32_MAX};
    sim_batch batch;
    while (capture_read(source, &batch, error) && batch.count > 0) {
        check_edges(batch, &last);
        g_assert(capture_infer_period(batch.edges, batch.count, info->quantum) >= 0);
    }
    g_assert(*error || (info->start <= last.time && last.time <= info->end));
}

static inline void fuzz_capture(const uint8_t *data, size_t size, const capture_options *options)
{
    const int file = memfd_create("capture", 0);
    const ssize_t written = write(file, data, size);
    g_assert(written == (ssize_t)size);

    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    g_autoptr(GError) error = NULL;
    g_autoptr(capture) source = capture_open(path, options, &error);
    g_assert((source == NULL) == (error != NULL));
    if (source)
        read_to_end(source, &error);
    g_assert(!error || (g_str_has_prefix(error->message, path) && !strchr(error->message, '\n')));
    close(file);
}

static inline void append_number(GByteArray *bytes, uint64_t value, guint size)
{
    const uint64_t little = GUINT64_TO_LE(value);
    g_byte_array_append(bytes, (const uint8_t *)&little, size);
}

/* `member` is a name, a colon and the content, which is stored. */
static inline void append_member(GByteArray *archive, GByteArray *directory, const uint8_t *member,
                                 const uint8_t *end)
{
    const uint8_t *colon = memchr(member, ':', (size_t)(end - member));
    if (!colon)
        return;
    const guint name_size = (guint)(colon - member);
    const guint size = (guint)(end - colon - 1);

    g_autoptr(GByteArray) fields = g_byte_array_new();
    append_number(fields, 0, 2); /* the version */
    append_number(fields, 0, 8); /* flags, method, time and date */
    append_number(fields, libdeflate_crc32(0, colon + 1, size), 4);
    append_number(fields, size, 4);
    append_number(fields, size, 4);
    append_number(fields, name_size, 4);

    g_byte_array_append(directory, (const uint8_t *)"PK\1\2\0", 6);
    g_byte_array_append(directory, fields->data, fields->len);
    append_number(directory, 0, 2); /* no comment */
    append_number(directory, 0, 8); /* disk and attributes */
    append_number(directory, archive->len, 4);
    g_byte_array_append(directory, member, name_size);

    g_byte_array_append(archive, (const uint8_t *)"PK\3\4", 4);
    g_byte_array_append(archive, fields->data, fields->len);
    g_byte_array_append(archive, member, name_size);
    g_byte_array_append(archive, colon + 1, size);
}

/* Checksums would stop nearly every mutation of an archive, so the input is its members, divided
 * by "<member>", and the archive is built around them. */
static inline void fuzz_members(const uint8_t *data, size_t size)
{
    static const char divider[] = "<member>";
    g_autoptr(GByteArray) archive = g_byte_array_new();
    g_autoptr(GByteArray) directory = g_byte_array_new();
    const uint8_t *end = data + size;
    for (const uint8_t *next; (next = memmem(data, (size_t)(end - data), divider, strlen(divider)));
         data = next + strlen(divider))
        append_member(archive, directory, data, next);
    append_member(archive, directory, data, end);

    const guint directory_offset = archive->len;
    g_byte_array_append(archive, directory->data, directory->len);
    g_byte_array_append(archive, (const uint8_t *)"PK\5\6", 4);
    append_number(archive, 0, 8); /* disks and counts */
    append_number(archive, directory->len, 4);
    append_number(archive, directory_offset, 6);
    fuzz_capture(archive->data, archive->len, NULL);
}

#endif
