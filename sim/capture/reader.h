/* What a format needs to know to be read: its descriptor, and the file that it is given. */
#ifndef SIM_CAPTURE_READER_H
#define SIM_CAPTURE_READER_H

#include "sim/capture/capture.h"
#include "sim/capture/clock.h"
#include "sim/capture/io/text.h"
#include "sim/capture/io/zip.h"
#include "sim/capture/sink.h"

/* The file is a folder, an archive, bytes or text; gzip is already undone. */
typedef enum { HELD_IN_FOLDER, HELD_IN_ARCHIVE, HELD_IN_BYTES, HELD_IN_TEXT } container;

typedef struct {
    char *path;
    capture_options options;
    input in;
    stream *bytes; /* NULL for a folder */
    zip_archive *archive;

    /* Filled in from the header. */
    capture_info info;
    GArray *channels; /* of capture_channel */
    GArray *signals;  /* of uint32_t, one for each channel */
    size_t name_bytes;
    GString *warnings;
} reader;

/* Errors leave out the file's name, which is added for them. A file that stops short is none:
 * `read` sets `in.cut` and succeeds. */
typedef struct {
    const char *name;
    container held_in;
    size_t state_size; /* the state starts zeroed */

    bool (*recognise)(reader *file);
    /* Reads the header: adds the channels and states the period or the quantum. */
    bool (*open)(void *state, reader *file, GError **error);
    /* Reads all the rest, on another thread. */
    bool (*read)(void *state, reader *file, edge_sink *sink, GError **error);
    /* Called even if `open` failed. May be NULL. */
    void (*close)(void *state);
} capture_format;

extern const capture_format csv_format, dsview_format, raw_format, saleae_binary_format,
    saleae_folder_format, saleae_sal_format, sigrok_format, vcd_format;

/* Opens `file->path`, unwraps it and finds its format. */
const capture_format *reader_recognise(reader *file, GError **error);

/* For a channel that the file does not number: N if it is called "Channel N", or else one more
 * than the channel before. */
enum { NUMBER_FROM_NAME = -1 };

/* The name is as the file has it, in UTF-8 or a code page. Without one it is "Channel N". */
bool reader_add_channel(reader *file, const char *name, int32_t number, uint32_t signal,
                        GError **error);

/* Sets the clock and the period from the file's rate or, if that is NULL, the user's. */
bool reader_set_rate(reader *file, const char *stated, sample_clock *clock, GError **error);

void reader_set_period(reader *file, sim_time period);

/* Adds a clause to the capture's warning, unless it is there already. */
void reader_warn(reader *file, const char *clause);

/* A fault in the last, unterminated piece of a text means that the file was cut there. If that is
 * the case, clears the error and returns true. */
bool reader_forgive_cut(reader *file, GError **error);

#endif
