/* Reads captures and runs scenarios into documents, each on a thread of its own. */
#ifndef FRONTENDS_VIEWER_LOADER_H
#define FRONTENDS_VIEWER_LOADER_H

#include "frontends/viewer/document.h"
#include "models/embedded.h"

typedef struct {
    const char *path; /* or else */
    const embedded_file *demo;
    const options *given;
    bool is_guess; /* the options were meant for another file, and are dropped if they do not fit */
} load_request;

document_kind loader_kind_of(const char *path);

/* Returns at once. The document announces its progress, and in the end is complete. */
document *loader_start(const load_request *request, waker wake);

#endif
