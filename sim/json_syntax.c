#include "sim/json_syntax.h"

#include <pthread.h>
#include <string.h>

#include "sim/error.h"

static const char blanks[] = " \t\r\n";
static const char western[] = "WINDOWS-1252";

/* JSON starts with ASCII, so its zero bytes give away a wide encoding that has no mark. */
static const char *encoding_of(const char *bytes, size_t length)
{
    if (length >= 4 && !bytes[2] && !bytes[3] && bytes[0])
        return "UTF-32LE";
    if (length >= 4 && !bytes[0] && !bytes[1] && bytes[3])
        return "UTF-32BE";
    if (length >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (length >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    return g_utf8_validate_len(bytes, length, NULL) ? "UTF-8" : western;
}

/* Nothing names a code page. But Western text has its accents one or two at a time among ASCII
 * letters, whereas other scripts and damaged UTF-8 have longer runs. Returns the line of the first
 * run that is not Western, or 0. */
static size_t foreign_line(const char *bytes, size_t length)
{
    size_t line = 1;
    for (size_t at = 0, end = 0; at < length; at = end + 1) {
        for (end = at;
             end < length && !g_ascii_isprint(bytes[end]) && !g_ascii_iscntrl(bytes[end]);)
            end++;
        const bool in_word = (at > 0 && g_ascii_isalpha(bytes[at - 1])) ||
                             (end < length && g_ascii_isalpha(bytes[end]));
        if (end - at > 2 ||
            (end - at == 2 && (!in_word || g_utf8_validate_len(bytes + at, 2, NULL))))
            return line;
        line += end < length && bytes[end] == '\n';
    }
    return 0;
}

/* UTF-8 without a byte-order mark, or NULL if the bytes are not text. */
static char *decode(const char *bytes, size_t length)
{
    gsize written = 0;
    g_autofree char *text =
        g_convert(bytes, (gssize)length, "UTF-8", encoding_of(bytes, length), NULL, &written, NULL);
    if (!text || !g_utf8_validate_len(text, written, NULL))
        return NULL;
    return g_strdup(g_str_has_prefix(text, "\uFEFF") ? g_utf8_next_char(text) : text);
}

static bool fail_at(const char *name, const char *text, const char *place, const char *fault,
                    GError **error)
{
    size_t line = 1;
    size_t column = 1;
    for (const char *at = text; at < place; at = g_utf8_next_char(at)) {
        const bool ends_line = *at == '\n' || (*at == '\r' && at[1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + 1;
    }
    return sim_fail(error, "%s: line %zu, column %zu: %s", name, line, column, fault);
}

/* Moves `at` from a string's opening quote to its closing one, or to a fault, which it returns. */
static const char *string_fault(const char **at)
{
    const char *const opening = *at;
    for (++*at; **at != '"'; ++*at) {
        if (!**at || **at == '\n' || **at == '\r') {
            *at = opening;
            return "this string does not end on its line; add the closing quote";
        }
        if (g_str_has_prefix(*at, "\\u0000"))
            return "a string cannot hold \\u0000; remove it";
        if (**at == '\\' && !((*at)[1] && strchr("\"\\/bfnrtu", (*at)[1])))
            return "unknown escape; write a backslash as \\\\";
        *at += **at == '\\';
    }
    return NULL;
}

/* The usual slips outside strings, which cJSON would refuse without saying why. */
static const char *token_fault(const char *at)
{
    if (at[0] == '/' && (at[1] == '/' || at[1] == '*'))
        return "JSON has no comments; remove this one";
    if (at[0] == '\'' || g_str_has_prefix(at, "“"))
        return "strings take straight double quotes";
    if (at[0] == '0' && g_ascii_tolower(at[1]) == 'x')
        return "a hexadecimal number needs quotes, as in \"0x38\"";
    if (at[0] != ',')
        return NULL;
    const char next = at[1 + strspn(at + 1, blanks)];
    return next == ']' || next == '}' ? "nothing follows this comma; remove it" : NULL;
}

static bool scan(const char *name, const char *text, GError **error)
{
    int depth = 0;
    for (const char *at = text; *at; at++) {
        const char *fault = *at == '"' ? string_fault(&at) : token_fault(at);
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        if (depth > SIM_JSON_MAX_DEPTH)
            fault = "brackets are nested too deeply; flatten them";
        if (fault)
            return fail_at(name, text, at, fault, error);
    }
    return true;
}

/* Any text at all has a quote or a comma in it: only what opens like JSON gets detailed advice. */
static bool check_opening(const char *name, const char *text, GError **error)
{
    if (!text)
        return sim_fail(error, "%s: not a text file, or a damaged one; save it as JSON in UTF-8",
                        name);
    const char *first = text + strspn(text, blanks);
    if (!*first)
        return sim_fail(error, "%s: the file is empty; expected JSON", name);
    return strchr("{[/", *first) ||
           fail_at(name, text, first, "not JSON; expected { or [ to open it", error);
}

cJSON *sim_json_tree(const char *name, const char *bytes, size_t length, GError **error)
{
    bytes = length ? bytes : "";
    const size_t line = encoding_of(bytes, length) == western ? foreign_line(bytes, length) : 0;
    if (line) {
        sim_set_error(error,
                      "%s: line %zu: neither UTF-8 nor Windows-1252, so its letters cannot be "
                      "told; save the file as JSON in UTF-8",
                      name, line);
        return NULL;
    }
    g_autofree char *text = decode(bytes, length);
    if (!check_opening(name, text, error) || !scan(name, text, error))
        return NULL;

    /* cJSON notes the outcome of every parse in a global. */
    static pthread_mutex_t parser = PTHREAD_MUTEX_INITIALIZER;
    const char *end = text;
    pthread_mutex_lock(&parser);
    cJSON *tree = cJSON_ParseWithOpts(text, &end, false);
    pthread_mutex_unlock(&parser);

    end += strspn(end, blanks);
    if (tree && !*end)
        return tree;
    fail_at(name, text, end,
            tree   ? "text follows the closing bracket; remove it"
            : *end ? "not valid JSON; look for a missing comma, colon, quote or bracket"
                   : "the file ends early; close every [ and {",
            error);
    cJSON_Delete(tree);
    return NULL;
}
