/* A run that the viewer can show: a module and a timeline, which another thread may be filling.
 *
 * Hold a document while using any of its fields. */
#ifndef FRONTENDS_VIEWER_DOCUMENT_H
#define FRONTENDS_VIEWER_DOCUMENT_H

#include <stdatomic.h>

#include "frontends/session/options.h"
#include "frontends/viewer/waker.h"
#include "sim/timeline.h"

typedef enum { DOCUMENT_CAPTURE, DOCUMENT_PIPE, DOCUMENT_SCENARIO, DOCUMENT_BENCH } document_kind;

typedef struct {
    document_kind kind;
    char *name;

    /* NULL until the run has begun. */
    sim_timeline *timeline; /* its follower is a glass_film */
    module *display;
    options *given;
    uint32_t pins; /* those worth showing */

    GPtrArray *notes; /* sentences on what was assumed */
    double progress;  /* from 0 to 1; negative if unknown */
    bool is_complete;
    char *error; /* why it ended early, or never began */

    atomic_uint references; /* not GLib's count, which ThreadSanitizer cannot follow */
    GRecMutex lock;
    waker wake;
    bool has_news, is_closed;
} document;

document *document_new(document_kind kind, const char *name, waker wake);

document *document_ref(document *self);
void document_unref(document *self);

/* An unref that also stops the loader, if there is one: it wakes nobody again. */
void document_close(document *self);

/* Locks it and keeps it alive, even if it is closed meanwhile. Both take NULL. */
document *document_hold(document *self);
void document_release(document *self);

/* Makes the timeline. Takes over `display`. */
void document_begin(document *self, module *display, const options *given, const sim_config *config,
                    uint32_t pins);

/* Wakes the window, unless it has yet to take the last news. */
void document_announce(document *self);

/* Whether there was news. If so, the findings are brought up to date. */
bool document_take_news(document *self);

/* The tallies that the user has not asked to ignore. */
sim_tally_set document_heeded(const document *self);

typedef document held_document;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(held_document, document_release)

#endif
