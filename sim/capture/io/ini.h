/* The INI text with which an archive describes its capture. */
#ifndef SIM_CAPTURE_IO_INI_H
#define SIM_CAPTURE_IO_INI_H

#include "sim/capture/io/zip.h"

GKeyFile *ini_open(const zip_archive *archive, const char *name, GError **error);

/* Trimmed, for the caller to free; NULL if the key is missing. */
char *ini_text(GKeyFile *ini, const char *group, const char *key);

/* False if the key is missing or not a whole number. */
bool ini_number(GKeyFile *ini, const char *group, const char *key, uint64_t *value);

#endif
