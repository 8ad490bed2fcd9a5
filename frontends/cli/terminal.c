#include "frontends/cli/terminal.h"

#include <glib/gprintf.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { WIDEST_PARAGRAPH = 100, NARROWEST_TERMINAL = 40, MOST_COLUMNS = 12 };

typedef struct {
    style look;
    char **cells;
} table_row;

struct table {
    const char *alignments;
    GArray *rows;
};

bool terminal_has_colour(void)
{
    static int known = -1;
    if (known < 0) {
        const char *refusal = g_getenv("NO_COLOR");
        known = isatty(STDOUT_FILENO) && !(refusal && *refusal) &&
                g_strcmp0(g_getenv("TERM"), "dumb") != 0;
    }
    return known;
}

int terminal_columns(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return WIDEST_PARAGRAPH;
    return MAX(size.ws_col, NARROWEST_TERMINAL);
}

style style_of(sim_verdict verdict)
{
    if (verdict == SIM_VIOLATION)
        return STYLE_RED;
    return verdict == SIM_WARNING ? STYLE_YELLOW : STYLE_PLAIN;
}

void print_styled(style look, const char *format, ...)
{
    static const char *const codes[] = {[STYLE_BOLD] = "1",
                                        [STYLE_DIM] = "2",
                                        [STYLE_RED] = "1;31",
                                        [STYLE_YELLOW] = "1;33",
                                        [STYLE_GREEN] = "1;32"};
    const bool coloured = look != STYLE_PLAIN && terminal_has_colour();
    if (coloured)
        printf("\033[%sm", codes[look]);
    va_list arguments;
    va_start(arguments, format);
    g_vprintf(format, arguments);
    va_end(arguments);
    if (coloured)
        fputs("\033[0m", stdout);
}

void print_heading(const char *title)
{
    putchar('\n');
    print_styled(STYLE_BOLD, "%s", title);
    putchar('\n');
}

static int width_of(const char *text)
{
    int width = 0;
    for (; *text; text = g_utf8_next_char(text))
        width += 1 + g_unichar_iswide(g_utf8_get_char(text));
    return width;
}

/* A number stays with its unit, and an option with its value. */
static bool may_break_between(const char *word, const char *next)
{
    const bool unit = g_regex_match_simple("^([pnµm]?s|[kMG]?Hz|m?V)\\W*$", next, 0, 0);
    return !unit && !(g_str_has_prefix(word, "--") && g_ascii_isalpha(word[strlen(word) - 1]));
}

void print_paragraph(const char *lead, style look, const char *text)
{
    const int indent = width_of(lead);
    const int room = MIN(terminal_columns(), WIDEST_PARAGRAPH) - indent - 1;
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    g_autoptr(GString) phrase = g_string_new(NULL);
    int used = 0;

    fputs(lead, stdout);
    for (size_t i = 0; words[i]; i++) {
        g_string_append_printf(phrase, "%s%s", phrase->len ? " " : "", words[i]);
        if (words[i + 1] && !may_break_between(words[i], words[i + 1]))
            continue;
        if (used && used + 1 + width_of(phrase->str) > room) {
            printf("\n%*s", indent, "");
            used = 0;
        }
        print_styled(look, "%s%s", used ? " " : "", phrase->str);
        used += (used > 0) + width_of(phrase->str);
        g_string_truncate(phrase, 0);
    }
    putchar('\n');
}

table *table_new(const char *alignments)
{
    table *self = g_new(table, 1);
    *self = (table){alignments, g_array_new(FALSE, FALSE, sizeof(table_row))};
    return self;
}

void table_add(table *self, style look, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const table_row row = {look, g_strsplit(line, "\t", (int)strlen(self->alignments))};
    g_array_append_val(self->rows, row);
}

void table_finish(table *self)
{
    int widths[MOST_COLUMNS] = {0};
    for (guint i = 0; i < self->rows->len; i++) {
        char **cells = g_array_index(self->rows, table_row, i).cells;
        for (size_t column = 0; cells[column]; column++)
            widths[column] = MAX(widths[column], width_of(cells[column]));
    }
    for (guint i = 0; i < self->rows->len; i++) {
        const table_row *row = &g_array_index(self->rows, table_row, i);
        g_autoptr(GString) line = g_string_new(NULL);
        for (size_t column = 0; row->cells[column]; column++) {
            const int gap = widths[column] - width_of(row->cells[column]);
            const int before = self->alignments[column] == 'r' ? gap : 0;
            g_string_append_printf(line, "  %*s%s%*s", before, "", row->cells[column], gap - before,
                                   "");
        }
        print_styled(row->look, "%s", g_strchomp(line->str));
        putchar('\n');
        g_strfreev(row->cells);
    }
    g_array_unref(self->rows);
    g_free(self);
}
