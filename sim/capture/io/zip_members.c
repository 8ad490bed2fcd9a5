/* Members of an archive by name, and their contents. */
#include <inttypes.h>
#include <string.h>

#include "sim/capture/io/inflate.h"
#include "sim/capture/io/zip.h"
#include "sim/error.h"

enum { TEXT_BUFFER_SIZE = 16 << 10 };

const zip_member *zip_find(const zip_archive *archive, const char *name)
{
    for (guint i = 0; i < archive->members->len; i++) {
        const zip_member *member = &g_array_index(archive->members, zip_member, i);
        if (g_ascii_strcasecmp(member->name, name) == 0)
            return member;
    }
    return NULL;
}

GPtrArray *zip_series(const zip_archive *archive, const char *prefix, uint32_t first,
                      GError **error)
{
    g_autoptr(GPtrArray) series = g_ptr_array_new();
    for (guint i = 0; i < archive->members->len; i++) {
        zip_member *member = &g_array_index(archive->members, zip_member, i);
        guint64 number = 0;
        if (!g_str_has_prefix(member->name, prefix) ||
            !g_ascii_string_to_unsigned(member->name + strlen(prefix), 10, first, UINT64_MAX,
                                        &number, NULL))
            continue;
        /* A number beyond the count of members is sure to leave a gap, wherever it is put. */
        const guint place = (guint)MIN(number - first, archive->members->len);
        if (place >= series->len)
            g_ptr_array_set_size(series, (gint)place + 1);
        series->pdata[place] = member;
    }

    guint gap = 0;
    if (!g_ptr_array_find(series, NULL, &gap))
        return g_steal_pointer(&series);
    if (!archive->cut) {
        sim_set_error(error, "%s%u is missing from the archive; save the capture again", prefix,
                      first + gap);
        return NULL;
    }
    GPtrArray *before_gap = g_ptr_array_sized_new(gap);
    for (guint i = 0; i < gap; i++)
        g_ptr_array_add(before_gap, series->pdata[i]);
    return before_gap;
}

stream *zip_stream(const zip_archive *archive, const zip_member *member, size_t capacity)
{
    uint64_t offset = 0;
    if (member->method != ZIP_STORED && member->method != ZIP_DEFLATED)
        input_fail(archive->file.owner,
                   "%s is encrypted or not packed with deflate; use the file as the analyzer's "
                   "software saved it",
                   member->name);
    else if (!zip_locate(archive, member, &offset))
        input_fail(archive->file.owner,
                   "%s is not at byte %" PRIu64 ", where the archive's directory puts it; copy or "
                   "save the file again",
                   member->name, member->header_offset);
    return inflate_member(seekable_range(&archive->file, offset, member->packed_size, capacity),
                          member);
}

char *zip_text(const zip_archive *archive, const char *name, size_t limit, GError **error)
{
    const zip_member *member = zip_find(archive, name);
    if (!member || member->cut) {
        sim_set_error(error, "is cut short at byte %" PRIu64 ", inside its %s; copy it again",
                      archive->file.size, name);
        return NULL;
    }

    g_autoptr(stream) bytes = zip_stream(archive, member, TEXT_BUFFER_SIZE);
    g_autoptr(GString) text = g_string_new(NULL);
    for (; text->len <= limit && stream_need(bytes, 1); bytes->next = bytes->end)
        g_string_append_len(text, (const char *)bytes->next, (gssize)stream_available(bytes));
    if (text->len > limit) {
        sim_set_error(error, "its %s is larger than %zu KiB; export the capture as VCD or CSV",
                      name, limit >> 10);
        return NULL;
    }
    return g_string_free(g_steal_pointer(&text), false);
}
