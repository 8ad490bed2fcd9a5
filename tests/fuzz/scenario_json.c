/* Loads a scenario from text, which can name no file, and runs it within a small budget. */
#include <stdlib.h>

#include "frontends/scenario/scenario.h"

enum { MOST_WORK = 20 * 1000 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(scenario) test = scenario_parse("input", bytes, length, NULL, &error);
    if ((test == NULL) != (error != NULL))
        abort();
    if (!test)
        return 0;

    /* Unchecked, it also gets past a failing expectation. */
    for (int unchecked = 0; unchecked <= 1; unchecked++) {
        const scenario_settings settings = {.unchecked = unchecked, .most_work = MOST_WORK};
        g_auto(scenario_result) result = scenario_run(test, &settings);
        if ((result.verdict == SCENARIO_PASSED) != (result.message == NULL))
            abort();
        if (result.verdict != SCENARIO_FAILED)
            break;
    }
    return 0;
}
