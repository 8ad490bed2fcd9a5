/* Text on standard output: colour on a terminal, wrapped paragraphs and aligned tables. */
#ifndef FRONTENDS_CLI_TERMINAL_H
#define FRONTENDS_CLI_TERMINAL_H

#include <glib.h>

#include "sim/records.h"

typedef enum { STYLE_PLAIN, STYLE_BOLD, STYLE_DIM, STYLE_RED, STYLE_YELLOW, STYLE_GREEN } style;

/* False unless standard output is a terminal and NO_COLOR is unset or empty. */
bool terminal_has_colour(void);

/* Of the terminal; 100 for a file or pipe. */
int terminal_columns(void);

style style_of(sim_verdict verdict);

void print_styled(style look, const char *format, ...) G_GNUC_PRINTF(2, 3);
void print_heading(const char *title);

/* Wraps `text` after `lead`, and indents the later lines as far. */
void print_paragraph(const char *lead, style look, const char *text);

typedef struct table table;

/* A letter for each column: l or r for its alignment. */
table *table_new(const char *alignments);
/* Cells are separated by tabs. */
void table_add(table *self, style look, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Prints the table and frees it. */
void table_finish(table *self);

#endif
