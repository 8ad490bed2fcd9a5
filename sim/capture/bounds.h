/* What a capture may hold. Together these bound a reader's memory, whatever the file declares. */
#ifndef SIM_CAPTURE_BOUNDS_H
#define SIM_CAPTURE_BOUNDS_H

enum {
    MOST_CHANNELS = 100000,
    MOST_SEPARATE_CHANNELS = 128, /* in formats that store each channel apart */
    MOST_MEMBERS = 250000,        /* of an archive */
    LONGEST_NAME = 1000,          /* in bytes, with a VCD's scopes */
    MOST_NAME_BYTES = 16 << 20,   /* of all channels together */
    LONGEST_LINE = 256 << 10,     /* of a CSV file, or word of a VCD */
    WIDEST_SAMPLE = 32,           /* in bytes */
};

#endif
