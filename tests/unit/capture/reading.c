#include "tests/unit/capture/reading.h"

#include <sys/mman.h>
#include <unistd.h>

#include "tests/support/test.h"

static char spelling[2000];

capture *open_bytes(const void *bytes, size_t size, const capture_options *options, GError **error)
{
    const int file = memfd_create("capture", 0);
    ck_assert_int_eq(write(file, bytes, size), size);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    capture *source = capture_open(path, options, error);
    close(file);
    return source;
}

capture *open_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    capture *source = open_bytes(text, strlen(text), NULL, &error);
    ck_assert_msg(source, "%s", error->message);
    return source;
}

static GArray *try_edges(capture *source, GError **error)
{
    GArray *edges = g_array_new(false, false, sizeof(sim_edge));
    sim_batch batch;
    while (capture_read(source, &batch, error) && batch.count > 0)
        g_array_append_vals(edges, batch.edges, batch.count);
    return edges;
}

GArray *read_edges(capture *source)
{
    g_autoptr(GError) error = NULL;
    GArray *edges = try_edges(source, &error);
    ck_assert_msg(!error, "%s", error->message);
    return edges;
}

static const char *keep(const char *text)
{
    g_strlcpy(spelling, text, sizeof spelling);
    return g_strstrip(spelling);
}

const char *spell_bytes(const void *bytes, size_t size, const capture_options *options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(capture) source = open_bytes(bytes, size, options, &error);
    g_autoptr(GArray) edges = source ? try_edges(source, &error) : NULL;
    if (!edges || error)
        return keep(strchr(error->message, ' '));

    const capture_info *info = capture_describe(source);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < edges->len; i++) {
        const sim_edge edge = g_array_index(edges, sim_edge, i);
        g_string_append_printf(text, " %.15g=", (double)edge.time / SIM_NS);
        for (size_t lane = 0; lane < MIN(info->channel_count, CAPTURE_LANES); lane++)
            g_string_append_c(text,
                              "01x?"[(edge.levels >> lane & 1) | (edge.unknown >> lane & 1) << 1]);
    }
    if (info->warning)
        g_string_append_printf(text, " ! %s", info->warning);
    return keep(text->str);
}

const char *spell(const char *text)
{
    return spell_bytes(text, strlen(text), NULL);
}

const char *spell_channels(const char *text)
{
    g_autoptr(capture) source = open_text(text);
    const capture_info *info = capture_describe(source);
    g_autoptr(GString) list = g_string_new(NULL);
    for (size_t i = 0; i < info->channel_count; i++)
        g_string_append_printf(list, " %d:%s", info->channels[i].number, info->channels[i].name);
    return keep(list->str);
}

GArray *random_edges(size_t count, int signals)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    GArray *edges = g_array_new(false, false, sizeof(sim_edge));
    sim_edge edge = {0};
    for (size_t i = 0; i < count; i++) {
        g_array_append_val(edges, edge);
        /* Steps that grow, so that times come in every length. */
        edge.time += g_rand_int_range(random, 1, 2 + (int)(i * i % 1000000007)) * SIM_NS;
        const int first = g_rand_int_range(random, 0, signals);
        edge.levels ^= SIM_BIT(first) | SIM_BIT(g_rand_int_range(random, 0, signals));
    }
    return edges;
}

void assert_same_edges(const GArray *got, const GArray *wanted)
{
    ck_assert_uint_eq(got->len, wanted->len);
    ck_assert(memcmp(got->data, wanted->data, got->len * sizeof(sim_edge)) == 0);
}
