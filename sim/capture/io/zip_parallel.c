/* Inflates a series of members on several threads.
 *
 * Each worker inflates a whole member into its own buffer, waits for its turn, and consumes the
 * bytes itself while they are still in its cache. A member that is too large for the buffer, or
 * at fault in any way, is streamed during the turn instead, which also finds the fault's place.
 * So are those of a series too short to repay a buffer. */
#include <isa-l/crc.h>
#include <libdeflate.h>

#include "sim/capture/io/zip.h"
#include "sim/capture/thread.h"

enum {
    MOST_WORKERS = 4,
    MEMBERS_A_WORKER = 16, /* it takes so many to repay the first touch of its buffer */
    LARGEST_PACKED = 2 << 20,
    LARGEST_INFLATED = 4 << 20, /* what sigrok writes */
    STREAM_BUFFER_SIZE = 256 << 10,
};

typedef struct {
    const zip_archive *archive;
    const GPtrArray *series;
    zip_consumer *consume;
    void *context;

    atomic_uint claimed;
    atomic_bool abandoned;
    pthread_mutex_t lock;
    pthread_cond_t turned;
    guint turn;
} crew;

typedef struct {
    struct libdeflate_decompressor *decompressor;
    uint8_t *packed, *inflated;
    size_t size;
} workspace;

static bool inflate_whole(const zip_archive *archive, const zip_member *member, workspace *space)
{
    uint64_t offset = 0;
    if (member->method != ZIP_DEFLATED || member->packed_size > LARGEST_PACKED ||
        !zip_locate(archive, member, &offset))
        return false;
    if (!space->inflated)
        *space = (workspace){libdeflate_alloc_decompressor(), g_malloc(LARGEST_PACKED),
                             g_malloc(LARGEST_INFLATED)};

    const size_t packed_size = (size_t)member->packed_size;
    return space->decompressor &&
           seekable_read(&archive->file, offset, space->packed, packed_size) &&
           libdeflate_deflate_decompress(space->decompressor, space->packed, packed_size,
                                         space->inflated, LARGEST_INFLATED,
                                         &space->size) == LIBDEFLATE_SUCCESS &&
           crc32_gzip_refl(0, space->inflated, space->size) == member->crc;
}

static bool consume_whole(const crew *team, const zip_member *member, const workspace *space)
{
    team->archive->file.owner->consumed += (int64_t)member->packed_size;
    return team->consume(team->context, space->inflated, space->size);
}

static bool consume_streaming(const crew *team, const zip_member *member)
{
    g_autoptr(stream) bytes = zip_stream(team->archive, member, STREAM_BUFFER_SIZE);
    for (; stream_need(bytes, 1); bytes->next = bytes->end) {
        if (!team->consume(team->context, bytes->next, stream_available(bytes)))
            return false;
    }
    return !member->cut && !bytes->owner->error;
}

static void await_turn(crew *team, guint turn)
{
    pthread_mutex_lock(&team->lock);
    while (team->turn != turn)
        pthread_cond_wait(&team->turned, &team->lock);
    pthread_mutex_unlock(&team->lock);
}

static void pass_turn(crew *team)
{
    pthread_mutex_lock(&team->lock);
    team->turn++;
    pthread_cond_broadcast(&team->turned);
    pthread_mutex_unlock(&team->lock);
}

static void *work(void *context)
{
    crew *team = context;
    workspace space = {0};

    while (!team->abandoned && !team->archive->file.owner->stopped) {
        const guint index = team->claimed++;
        if (index >= team->series->len)
            break;
        const zip_member *member = team->series->pdata[index];
        const bool whole =
            team->series->len >= MEMBERS_A_WORKER && inflate_whole(team->archive, member, &space);

        await_turn(team, index);
        if (!team->abandoned)
            team->abandoned =
                whole ? !consume_whole(team, member, &space) : !consume_streaming(team, member);
        pass_turn(team);
    }

    libdeflate_free_decompressor(space.decompressor);
    g_free(space.packed);
    g_free(space.inflated);
    return NULL;
}

void zip_read_series(const zip_archive *archive, const GPtrArray *series, zip_consumer *consume,
                     void *context)
{
    crew team = {.archive = archive,
                 .series = series,
                 .consume = consume,
                 .context = context,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .turned = PTHREAD_COND_INITIALIZER};
    const guint workers =
        MIN(MIN(thread_allowance(), MOST_WORKERS), 1 + series->len / MEMBERS_A_WORKER);

    pthread_t others[MOST_WORKERS];
    guint started = 0;
    while (started + 1 < workers && thread_start(&others[started], work, &team))
        started++;
    work(&team);
    while (started > 0)
        pthread_join(others[--started], NULL);
}
