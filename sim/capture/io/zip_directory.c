/* Finds the members of an archive. The records are those of PKWARE's APPNOTE, section 4.3. */
#include <inttypes.h>
#include <unistd.h>

#include "sim/capture/bounds.h"
#include "sim/capture/io/bytes.h"
#include "sim/capture/io/zip.h"
#include "sim/error.h"

enum {
    LOCAL_HEADER_SIZE = 30,
    DESCRIPTOR_SIZE = 16,
    DIRECTORY_ENTRY_SIZE = 46,
    END_SIZE = 22,
    END64_LOCATOR_SIZE = 20,
    END64_SIZE = 56,
    LONGEST_FIELD = UINT16_MAX,
    BUFFER_SIZE = 4 * LONGEST_FIELD,

    FLAG_ENCRYPTED = 1 << 0,
    FLAG_DESCRIPTOR = 1 << 3,
    EXTRA_ZIP64 = 1,
};

static bool is_record(const uint8_t *bytes, const char *signature)
{
    return memcmp(bytes, signature, 4) == 0;
}

/* Fields too large for 32 bits are all ones, and follow in order in an extra field. */
static void widen(uint64_t *const fields[3], const uint8_t *extra, size_t size)
{
    size_t at = 0;
    while (at + 4 <= size && load_u16(extra + at) != EXTRA_ZIP64)
        at += 4U + load_u16(extra + at + 2);
    at += 4;
    for (size_t i = 0; i < 3 && at + 8 <= size; i++) {
        if (*fields[i] == UINT32_MAX) {
            *fields[i] = load_u64(extra + at);
            at += 8;
        }
    }
}

/* Both kinds of header are alike from the flags on. Consumes the name and extra field. */
static bool read_member(stream *bytes, const uint8_t *fields, zip_member *member)
{
    member->method = load_u16(fields) & FLAG_ENCRYPTED ? ZIP_ENCRYPTED : load_u16(fields + 2);
    member->crc = load_u32(fields + 8);
    member->packed_size = load_u32(fields + 12);
    uint64_t size = load_u32(fields + 16);
    const size_t name_size = load_u16(fields + 20);
    const size_t extra_size = load_u16(fields + 22);

    const uint8_t *name = stream_take(bytes, name_size + extra_size);
    if (!name)
        return false;
    if (name_size < sizeof member->name)
        memcpy(member->name, name, name_size);
    widen((uint64_t *const[]){&size, &member->packed_size, &member->header_offset},
          name + name_size, extra_size);
    return true;
}

static bool add_member(zip_archive *archive, const zip_member *member, GError **error)
{
    if (archive->members->len == MOST_MEMBERS)
        return sim_fail(error, "the archive has more than %d members; save a shorter capture",
                        MOST_MEMBERS);
    g_array_append_vals(archive->members, member, 1);
    return true;
}

static bool find_directory(const seekable *file, uint64_t *offset)
{
    const size_t size = (size_t)MIN(file->size, END64_LOCATOR_SIZE + END_SIZE + LONGEST_FIELD);
    g_autofree uint8_t *tail = g_malloc(size);
    if (size < END_SIZE || !seekable_read(file, file->size - size, tail, size))
        return false;

    size_t end = size - END_SIZE;
    while (!is_record(tail + end, "PK\5\6")) {
        if (end-- == 0)
            return false;
    }
    *offset = load_u32(tail + end + 16);

    uint8_t end64[END64_SIZE];
    const uint8_t *locator = end >= END64_LOCATOR_SIZE ? tail + end - END64_LOCATOR_SIZE : NULL;
    if (locator && is_record(locator, "PK\6\7") &&
        seekable_read(file, load_u64(locator + 8), end64, sizeof end64))
        *offset = load_u64(end64 + 48);
    return true;
}

static bool read_directory(zip_archive *archive, uint64_t offset, GError **error)
{
    g_autoptr(stream) bytes = seekable_range(&archive->file, offset, UINT64_MAX, BUFFER_SIZE);
    /* Members that overlap would let a small file inflate without bound. */
    uint64_t unclaimed = archive->file.size;

    while (stream_starts_with(bytes, "PK\1\2", 4) && stream_need(bytes, DIRECTORY_ENTRY_SIZE)) {
        const uint8_t *entry = stream_take(bytes, DIRECTORY_ENTRY_SIZE);
        const uint16_t comment_size = load_u16(entry + 32);
        zip_member member = {.header_offset = load_u32(entry + 42)};
        if (!read_member(bytes, entry + 8, &member) || member.packed_size > unclaimed)
            break;
        unclaimed -= member.packed_size;
        stream_skip(bytes, comment_size);
        if (!add_member(archive, &member, error))
            return false;
        if (stream_starts_with(bytes, "PK\5\6", 4) || stream_starts_with(bytes, "PK\6\6", 4))
            return true;
    }
    return sim_fail(error,
                    "the archive's directory is damaged at byte %" PRIu64
                    "; copy or save the file again",
                    offset + stream_offset(bytes));
}

/* A writer that cannot seek puts the size after the data, in a record that states its own place. */
static bool skip_to_descriptor(stream *bytes, zip_member *member)
{
    const uint64_t start = stream_offset(bytes);
    for (; stream_need(bytes, DESCRIPTOR_SIZE); bytes->next++) {
        member->packed_size = stream_offset(bytes) - start;
        if (is_record(bytes->next, "PK\7\10") && load_u32(bytes->next + 8) == member->packed_size) {
            member->crc = load_u32(bytes->next + 4);
            return stream_skip(bytes, DESCRIPTOR_SIZE);
        }
    }
    member->packed_size = UINT64_MAX;
    return false;
}

/* Without a directory, each member's own header leads to the next. */
static bool salvage(zip_archive *archive, GError **error)
{
    g_autoptr(stream) bytes = seekable_range(&archive->file, 0, UINT64_MAX, BUFFER_SIZE);
    zip_member member = {0};
    archive->cut = true;

    while (!member.cut && stream_starts_with(bytes, "PK\3\4", 4)) {
        member = (zip_member){.header_offset = stream_offset(bytes)};
        const uint8_t *header = stream_take(bytes, LOCAL_HEADER_SIZE);
        const bool size_follows = header && load_u16(header + 6) & FLAG_DESCRIPTOR;
        if (!header || !read_member(bytes, header + 6, &member))
            break;
        member.cut = size_follows ? !skip_to_descriptor(bytes, &member)
                                  : !stream_skip(bytes, member.packed_size);
        if (!add_member(archive, &member, error))
            return false;
    }
    return true;
}

zip_archive *zip_archive_open(stream *bytes, GError **error)
{
    zip_archive *archive = g_new0(zip_archive, 1);
    archive->members = g_array_new(false, false, sizeof(zip_member));

    uint64_t offset = 0;
    if (!seekable_open(&archive->file, bytes, error) ||
        !(find_directory(&archive->file, &offset) ? read_directory(archive, offset, error)
                                                  : salvage(archive, error))) {
        zip_archive_close(archive);
        return NULL;
    }
    bytes->owner->cut |= archive->cut;
    bytes->owner->consumed = 0;
    return archive;
}

void zip_archive_close(zip_archive *archive)
{
    if (archive->file.descriptor >= 0)
        close(archive->file.descriptor);
    g_array_unref(archive->members);
    g_free(archive);
}

bool zip_locate(const zip_archive *archive, const zip_member *member, uint64_t *offset)
{
    uint8_t header[LOCAL_HEADER_SIZE];
    if (!seekable_read(&archive->file, member->header_offset, header, sizeof header) ||
        !is_record(header, "PK\3\4"))
        return false;
    *offset = member->header_offset + sizeof header + load_u16(header + 26) + load_u16(header + 28);
    return true;
}
