/* Scenarios written in C strings, with ' standing for ". */
#ifndef TESTS_SUPPORT_SCENARIO_TEXT_H
#define TESTS_SUPPORT_SCENARIO_TEXT_H

#include <string.h>

#include "frontends/scenario/scenario.h"

static inline scenario *scenario_from_text(const char *text, GError **error)
{
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return scenario_parse("a.json", json, strlen(json), NULL, error);
}

#endif
