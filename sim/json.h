/* JSON files that people write, read with errors that name the place.
 *
 * A document remembers its first fault. An accessor that finds one records it and returns its
 * fallback, as it does without a fault for an absent value, so a reader can run straight through
 * and call sim_json_check once:
 *
 *     const sim_json step = sim_json_get(sim_json_root(document), "step");
 *     sim_json_allow(step, SIM_JSON_NAMES("repeat", "text"));
 *     const int64_t repeat = sim_json_integer(sim_json_get(step, "repeat"), 1, 100, 1);
 *     return sim_json_check(document, error);  // "a.json: step.repeat: expected ..."
 *
 * Keys and choices match in any letter case. Each thread may work on documents of its own. */
#ifndef SIM_JSON_H
#define SIM_JSON_H

#include <cJSON.h>
#include <glib.h>

#include "sim/edge.h"

enum { SIM_JSON_MAX_BYTES = 16 << 20, SIM_JSON_MAX_DEPTH = 64 };

#define SIM_JSON_NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct sim_json_document sim_json_document;

/* A place in a document, where there may be no value. Valid as long as the document. */
typedef struct {
    sim_json_document *document;
    const cJSON *item;   /* NULL if absent */
    const cJSON *parent; /* NULL for the root, and inside what is absent */
    const char *key;     /* NULL for the root and in arrays */
} sim_json;

/* Both take UTF-8, UTF-16, UTF-32 or else Windows-1252. `name` starts every message. */
sim_json_document *sim_json_load(const char *path, GError **error);
sim_json_document *sim_json_parse(const char *name, const void *bytes, size_t length,
                                  GError **error);
void sim_json_free(sim_json_document *document);

/* False, with the first fault, if there has been one. */
bool sim_json_check(const sim_json_document *document, GError **error);

/* Finding values */

sim_json sim_json_root(sim_json_document *document);
sim_json sim_json_get(sim_json object, const char *key);
sim_json sim_json_at(sim_json array, size_t index);

/* The elements of an array or the members of an object; anything else has none. */
size_t sim_json_count(sim_json container);
sim_json sim_json_first(sim_json container);
sim_json sim_json_next(sim_json element);

#define SIM_JSON_EACH(element, container)                                                          \
    for (sim_json element = sim_json_first(container); (element).item;                             \
         (element) = sim_json_next(element))

/* Faults */

/* "a.json: steps[3].expect.text", for g_free. It searches the document: keep it for messages. */
char *sim_json_place(sim_json value);

/* Records a fault at the value's place. Always false. */
bool sim_json_fail(sim_json value, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Records that the value is not `what` ("a colour") but what it is. Always false. */
bool sim_json_expected(sim_json value, const char *what);

/* Returns the value; its absence is a fault. */
sim_json sim_json_require(sim_json value);

/* Whether the value is there and of that kind. Being there but something else is a fault. */
bool sim_json_object(sim_json value);
bool sim_json_array(sim_json value, size_t least, size_t most);
/* An object with no key beyond the NULL-terminated `keys`. */
bool sim_json_allow(sim_json value, const char *const *keys);

/* Typed values */

/* Valid UTF-8, but not yet plain text. It belongs to the document. */
const char *sim_json_string(sim_json value, const char *fallback);
bool sim_json_boolean(sim_json value, bool fallback);
double sim_json_number(sim_json value, double least, double most, double fallback);
/* A whole number, or a string that holds one: "0x38", "0b1010", "56". */
int64_t sim_json_integer(sim_json value, int64_t least, int64_t most, int64_t fallback);
/* An index into the NULL-terminated `choices`. A number stands for its digits. */
int sim_json_choice(sim_json value, const char *const *choices, int fallback);
/* A string or number as one of the parsers in sim/units.h reads it. */
int64_t sim_json_quantity(sim_json value, bool (*parse)(const char *, int64_t *, GError **),
                          int64_t fallback);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sim_json_document, sim_json_free)

#endif
