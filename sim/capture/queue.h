/* Batches of edges on their way from the reading thread to the caller. */
#ifndef SIM_CAPTURE_QUEUE_H
#define SIM_CAPTURE_QUEUE_H

#include "sim/edge.h"

enum { QUEUE_BATCH = 16384 };

typedef struct edge_queue edge_queue;

edge_queue *queue_new(void);
void queue_free(edge_queue *queue);

/* The producer's side. A claim waits for room for QUEUE_BATCH edges. */
sim_edge *queue_claim(edge_queue *queue);
void queue_push(edge_queue *queue, size_t count);

/* Either side: nothing more will be pushed, or wanted. What is pushed afterwards is dropped. */
void queue_close(edge_queue *queue);

/* The consumer's side. A batch is valid until the next pop, and empty once the queue is closed. */
sim_batch queue_pop(edge_queue *queue);
bool queue_wait(edge_queue *queue, int32_t timeout_ms);

#endif
