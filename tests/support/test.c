#include "tests/support/test.h"

#include <glib.h>
#include <stdbool.h>

/* Only a guard against hangs; sanitizers on a loaded machine are slow. */
enum { TIMEOUT_SECONDS = 120 };

static SRunner *runner;

void test_register(const char *file, const TTest *test, int runs)
{
    static const char *current_file;
    static TCase *current;
    if (!runner)
        runner = srunner_create(NULL);
    if (!current_file || strcmp(file, current_file) != 0) {
        g_autofree char *base = g_path_get_basename(file);
        base[strcspn(base, ".")] = '\0';
        const char *name = g_intern_string(base);
        Suite *suite = suite_create(name);
        current_file = file;
        current = tcase_create(name);
        tcase_set_timeout(current, TIMEOUT_SECONDS);
        suite_add_tcase(suite, current);
        srunner_add_suite(runner, suite);
    }
    tcase_add_loop_test(current, test, 0, runs);
}

int main(void)
{
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? 0 : 1;
}
