#include "sim/capture/queue.h"

#include <glib.h>
#include <pthread.h>
#include <time.h>

enum { SLOTS = 8, NS_PER_MS = 1000000, NS_PER_S = 1000000000 };

struct edge_queue {
    pthread_mutex_t lock;
    pthread_cond_t filled, drained;
    uint64_t pushed, popped; /* the consumer holds the batch it popped last */
    bool closed;
    size_t counts[SLOTS];
    sim_edge *edges[SLOTS]; /* each allocated when first claimed */
};

edge_queue *queue_new(void)
{
    edge_queue *queue = g_new0(edge_queue, 1);

    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->filled, &monotonic);
    pthread_cond_init(&queue->drained, NULL);
    pthread_condattr_destroy(&monotonic);
    return queue;
}

void queue_free(edge_queue *queue)
{
    pthread_mutex_destroy(&queue->lock);
    pthread_cond_destroy(&queue->filled);
    pthread_cond_destroy(&queue->drained);
    for (size_t i = 0; i < SLOTS; i++)
        g_free(queue->edges[i]);
    g_free(queue);
}

static uint64_t waiting(const edge_queue *queue)
{
    return queue->pushed - queue->popped;
}

sim_edge *queue_claim(edge_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    while (waiting(queue) >= SLOTS - 1 && !queue->closed)
        pthread_cond_wait(&queue->drained, &queue->lock);
    sim_edge **edges = &queue->edges[queue->pushed % SLOTS];
    pthread_mutex_unlock(&queue->lock);
    if (!*edges)
        *edges = g_new(sim_edge, QUEUE_BATCH);
    return *edges;
}

void queue_push(edge_queue *queue, size_t count)
{
    pthread_mutex_lock(&queue->lock);
    if (!queue->closed)
        queue->counts[queue->pushed++ % SLOTS] = count;
    pthread_mutex_unlock(&queue->lock);
    pthread_cond_signal(&queue->filled);
}

void queue_close(edge_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->closed = true;
    pthread_mutex_unlock(&queue->lock);
    pthread_cond_signal(&queue->filled);
    pthread_cond_signal(&queue->drained);
}

static bool ready(const edge_queue *queue)
{
    return waiting(queue) > 0 || queue->closed;
}

sim_batch queue_pop(edge_queue *queue)
{
    sim_batch batch = {0};
    pthread_mutex_lock(&queue->lock);
    while (!ready(queue))
        pthread_cond_wait(&queue->filled, &queue->lock);
    if (waiting(queue) > 0) {
        const size_t slot = queue->popped++ % SLOTS;
        batch = (sim_batch){queue->edges[slot], queue->counts[slot]};
    }
    /* Waking the producer costs the caller time, so it is woken for many batches at once. */
    const bool wake = waiting(queue) <= SLOTS / 2;
    pthread_mutex_unlock(&queue->lock);
    if (wake)
        pthread_cond_signal(&queue->drained);
    return batch;
}

bool queue_wait(edge_queue *queue, int32_t timeout_ms)
{
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    const int64_t nanoseconds = deadline.tv_nsec + (int64_t)MAX(timeout_ms, 0) * NS_PER_MS;
    deadline.tv_sec += nanoseconds / NS_PER_S;
    deadline.tv_nsec = nanoseconds % NS_PER_S;

    pthread_mutex_lock(&queue->lock);
    int timed_out = 0;
    while (!ready(queue) && !timed_out)
        timed_out = pthread_cond_timedwait(&queue->filled, &queue->lock, &deadline);
    const bool result = ready(queue);
    pthread_mutex_unlock(&queue->lock);
    return result;
}
