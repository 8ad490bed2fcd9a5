/* The readers' threads. They are POSIX's, since ThreadSanitizer cannot see GLib's locks. */
#ifndef SIM_CAPTURE_THREAD_H
#define SIM_CAPTURE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

bool thread_start(pthread_t *thread, void *(*run)(void *), void *context);

/* How many threads may read one capture: LCDSIM_THREADS, or else one for each processor. */
unsigned thread_allowance(void);

#endif
