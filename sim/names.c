#include "sim/names.h"

#include <glib.h>
#include <string.h>

enum { LONGEST_COMPARED = 40, MOST_LISTED = 40 };

bool sim_same_name(const char *a, const char *b)
{
    return g_ascii_strcasecmp(a, b) == 0;
}

int sim_find_name(const char *name, const char *const *names)
{
    for (int i = 0; names[i]; i++)
        if (sim_same_name(name, names[i]))
            return i;
    return -1;
}

static bool same_letter(char a, char b)
{
    return g_ascii_tolower(a) == g_ascii_tolower(b);
}

/* Insertions, deletions, substitutions and swaps of neighbours that turn `a` into `b`. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strnlen(a, LONGEST_COMPARED);
    const size_t columns = strnlen(b, LONGEST_COMPARED);
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};

    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = MIN(best, cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

char *sim_suggest(const char *name, const char *const *names)
{
    const char *closest = NULL;
    size_t least = MIN(strlen(name) / 3, 2) + 2;
    for (size_t i = 0; names[i]; i++) {
        const size_t distance = edit_distance(name, names[i]);
        if (distance < least && distance < strlen(name)) {
            least = distance;
            closest = names[i];
        }
    }
    if (closest)
        return g_strdup_printf("did you mean %s?", closest);

    GString *list = g_string_new("choose from ");
    for (size_t i = 0; i <= MOST_LISTED && names[i]; i++)
        g_string_append_printf(list, "%s%s", i ? ", " : "", i < MOST_LISTED ? names[i] : "...");
    return g_string_free(list, FALSE);
}

char *sim_plain_text(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *plain = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        const GUnicodeType type = g_unichar_type(letter);
        const bool shown = g_unichar_isprint(letter) && type != G_UNICODE_LINE_SEPARATOR &&
                           type != G_UNICODE_PARAGRAPH_SEPARATOR;
        g_string_append_unichar(plain, shown ? letter : 0xFFFD);
    }
    return g_string_free(plain, FALSE);
}
