/* How another thread tells the window that there is news. */
#ifndef FRONTENDS_VIEWER_WAKER_H
#define FRONTENDS_VIEWER_WAKER_H

typedef struct {
    void (*call)(void *context); /* must not block */
    void *context;
} waker;

#endif
