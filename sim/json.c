#include "sim/json.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "sim/error.h"
#include "sim/json_syntax.h"
#include "sim/names.h"

enum { LONGEST_QUOTED = 40 };

struct sim_json_document {
    char *name;
    cJSON *root;
    GError *fault;
};

/* Documents */

static void refuse_duplicates(sim_json container)
{
    g_autoptr(GHashTable) seen = NULL;
    if (cJSON_IsObject(container.item))
        seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    SIM_JSON_EACH (member, container) {
        if (seen && !g_hash_table_add(seen, g_ascii_strdown(member.key, -1)))
            sim_json_fail(member, "given twice; keep one");
        refuse_duplicates(member);
    }
}

sim_json_document *sim_json_parse(const char *name, const void *bytes, size_t length,
                                  GError **error)
{
    if (length > SIM_JSON_MAX_BYTES) {
        sim_set_error(error, "%s: too large; a JSON file may have %d MB", name,
                      SIM_JSON_MAX_BYTES >> 20);
        return NULL;
    }
    g_autoptr(sim_json_document) document = g_new0(sim_json_document, 1);
    document->name = g_strdup(name);
    document->root = sim_json_tree(name, bytes, length, error);
    if (!document->root)
        return NULL;
    refuse_duplicates(sim_json_root(document));
    return sim_json_check(document, error) ? g_steal_pointer(&document) : NULL;
}

/* Stops once it is past the limit, since the file may be endless. Returns 0 or an errno. */
static int read_file(const char *path, GByteArray *bytes)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return errno;
    uint8_t chunk[8192];
    while (bytes->len <= SIM_JSON_MAX_BYTES && !feof(file) && !ferror(file))
        g_byte_array_append(bytes, chunk, (guint)fread(chunk, 1, sizeof chunk, file));
    const int failure = ferror(file) ? errno : 0;
    fclose(file);
    return failure;
}

sim_json_document *sim_json_load(const char *path, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const int failure = read_file(path, bytes);
    if (failure) {
        sim_set_error(error, "%s: %s; check the path", path, g_strerror(failure));
        return NULL;
    }
    return sim_json_parse(path, bytes->data, bytes->len, error);
}

void sim_json_free(sim_json_document *document)
{
    if (!document)
        return;
    g_clear_error(&document->fault);
    cJSON_Delete(document->root);
    g_free(document->name);
    g_free(document);
}

bool sim_json_check(const sim_json_document *document, GError **error)
{
    return !document->fault || sim_fail(error, "%s", document->fault->message);
}

/* Finding values */

sim_json sim_json_root(sim_json_document *document)
{
    return (sim_json){.document = document, .item = document->root};
}

sim_json sim_json_get(sim_json object, const char *key)
{
    if (sim_json_object(object))
        SIM_JSON_EACH (member, object)
            if (sim_same_name(member.key, key))
                return member;
    return (sim_json){object.document, NULL, object.item, key};
}

sim_json sim_json_at(sim_json array, size_t index)
{
    sim_json element = sim_json_first(array);
    for (; element.item && index > 0; index--)
        element = sim_json_next(element);
    return element;
}

size_t sim_json_count(sim_json container)
{
    return (size_t)cJSON_GetArraySize(container.item);
}

sim_json sim_json_first(sim_json container)
{
    const cJSON *child = container.item ? container.item->child : NULL;
    return (sim_json){container.document, child, container.item, child ? child->string : NULL};
}

sim_json sim_json_next(sim_json element)
{
    const cJSON *next = element.item ? element.item->next : NULL;
    return (sim_json){element.document, next, element.parent, next ? next->string : NULL};
}

/* Faults */

/* If `target` lies within `item`, puts the way there in front of `path`. */
static bool trace(const cJSON *item, const cJSON *target, GString *path)
{
    size_t index = 0;
    for (const cJSON *child = item->child; child && item != target; child = child->next, index++) {
        if (trace(child, target, path)) {
            g_autofree char *step = child->string ? g_strdup_printf(".%s", child->string)
                                                  : g_strdup_printf("[%zu]", index);
            g_string_prepend(path, step);
            return true;
        }
    }
    return item == target;
}

char *sim_json_place(sim_json value)
{
    g_autoptr(GString) path = g_string_new(NULL);
    trace(value.document->root, value.item ? value.item : value.parent, path);
    if (!value.item && value.key)
        g_string_append_printf(path, ".%s", value.key);
    return g_strconcat(value.document->name, path->len ? ": " : "",
                       path->str + (path->str[0] == '.'), NULL);
}

bool sim_json_fail(sim_json value, const char *format, ...)
{
    if (value.document->fault)
        return false;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *place = sim_json_place(value);
    return sim_fail(&value.document->fault, "%s: %s", place, message);
}

/* A string or a number as text; NULL for anything else. */
static char *scalar_text(const cJSON *item)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (cJSON_IsNumber(item))
        return g_strdup(g_ascii_formatd(digits, sizeof digits, "%.15g", item->valuedouble));
    return g_strdup(cJSON_GetStringValue(item));
}

static char *describe(const cJSON *item)
{
    if (!item)
        return g_strdup("nothing");
    if (cJSON_IsNumber(item))
        return scalar_text(item);
    if (cJSON_IsString(item)) {
        const bool is_long = g_utf8_strlen(item->valuestring, -1) > LONGEST_QUOTED;
        g_autofree char *start =
            g_utf8_substring(item->valuestring, 0, is_long ? LONGEST_QUOTED : -1);
        return g_strdup_printf("\"%s%s\"", start, is_long ? "..." : "");
    }
    if (cJSON_IsArray(item))
        return g_strdup_printf("a list of %d", cJSON_GetArraySize(item));
    if (cJSON_IsBool(item))
        return g_strdup(cJSON_IsTrue(item) ? "true" : "false");
    return g_strdup(cJSON_IsNull(item) ? "null" : "an object");
}

bool sim_json_expected(sim_json value, const char *what)
{
    g_autofree char *found = describe(value.item);
    return sim_json_fail(value, "expected %s, found %s", what, found);
}

sim_json sim_json_require(sim_json value)
{
    if (!value.item)
        sim_json_fail(value, "missing; add it");
    return value;
}

bool sim_json_object(sim_json value)
{
    return value.item &&
           (cJSON_IsObject(value.item) || sim_json_expected(value, "an object {...}"));
}

bool sim_json_array(sim_json value, size_t least, size_t most)
{
    if (!cJSON_IsArray(value.item))
        return value.item && sim_json_expected(value, "a list [...]");
    const size_t count = sim_json_count(value);
    if (count >= least && count <= most)
        return true;
    const char *bound = least == most ? "" : count < least ? "at least " : "at most ";
    return sim_json_fail(value, "expected a list of %s%zu, found %zu", bound,
                         count < least ? least : most, count);
}

bool sim_json_allow(sim_json value, const char *const *keys)
{
    if (!sim_json_object(value))
        return false;
    SIM_JSON_EACH (member, value) {
        if (sim_find_name(member.key, keys) < 0) {
            g_autofree char *remedy = *keys ? sim_suggest(member.key, keys) : g_strdup("remove it");
            return sim_json_fail(member, "unknown key; %s", remedy);
        }
    }
    return true;
}

/* Typed values */

const char *sim_json_string(sim_json value, const char *fallback)
{
    if (cJSON_IsString(value.item))
        return value.item->valuestring;
    if (value.item)
        sim_json_expected(value, "a string in quotes");
    return fallback;
}

bool sim_json_boolean(sim_json value, bool fallback)
{
    if (cJSON_IsBool(value.item))
        return cJSON_IsTrue(value.item);
    if (value.item)
        sim_json_expected(value, "true or false");
    return fallback;
}

double sim_json_number(sim_json value, double least, double most, double fallback)
{
    if (!value.item)
        return fallback;
    const double number = cJSON_GetNumberValue(value.item);
    if (number >= least && number <= most)
        return number;
    g_autofree char *what = g_strdup_printf("a number from %g to %g", least, most);
    sim_json_expected(value, what);
    return fallback;
}

static bool parse_integer(const char *text, int64_t least, int64_t most, int64_t *integer)
{
    const int prefix = text[0] == '0' ? g_ascii_tolower(text[1]) : 0;
    const guint base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : 10;
    return g_ascii_string_to_signed(text + (base == 10 ? 0 : 2), base, least, most, integer, NULL);
}

int64_t sim_json_integer(sim_json value, int64_t least, int64_t most, int64_t fallback)
{
    if (!value.item)
        return fallback;
    const double number = cJSON_GetNumberValue(value.item);
    const bool is_whole = fabs(number) <= 0x1p53 && number == floor(number);
    int64_t integer = is_whole ? (int64_t)number : 0;
    if (is_whole && integer >= least && integer <= most)
        return integer;
    if (cJSON_IsString(value.item) && parse_integer(value.item->valuestring, least, most, &integer))
        return integer;

    g_autofree char *what =
        least == most ? g_strdup_printf("%" PRId64, least)
                      : g_strdup_printf("a whole number from %" PRId64 " to %" PRId64, least, most);
    sim_json_expected(value, what);
    return fallback;
}

int sim_json_choice(sim_json value, const char *const *choices, int fallback)
{
    if (!value.item)
        return fallback;
    g_autofree char *text = scalar_text(value.item);
    const int index = text ? sim_find_name(text, choices) : -1;
    if (index >= 0)
        return index;
    g_autofree char *found = describe(value.item);
    g_autofree char *remedy = sim_suggest(text ? text : "", choices);
    sim_json_fail(value, "%s is not known; %s", found, remedy);
    return fallback;
}

int64_t sim_json_quantity(sim_json value, bool (*parse)(const char *, int64_t *, GError **),
                          int64_t fallback)
{
    g_autofree char *text = scalar_text(value.item);
    g_autoptr(GError) error = NULL;
    int64_t quantity = 0;
    if (text && parse(text, &quantity, &error))
        return quantity;
    if (error)
        sim_json_fail(value, "%s", error->message);
    else if (value.item)
        sim_json_expected(value, "a quantity with its unit, in quotes");
    return fallback;
}
