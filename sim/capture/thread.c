#include "sim/capture/thread.h"

#include <glib.h>

/* Well below the default, which would count against a limit on address space. */
enum { STACK_SIZE = 1 << 20 };

bool thread_start(pthread_t *thread, void *(*run)(void *), void *context)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    const bool started = pthread_create(thread, &attributes, run, context) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

unsigned thread_allowance(void)
{
    const char *setting = g_getenv("LCDSIM_THREADS");
    guint64 count = 0;
    if (setting && g_ascii_string_to_unsigned(setting, 10, 1, G_MAXUINT, &count, NULL))
        return (unsigned)count;
    return g_get_num_processors();
}
