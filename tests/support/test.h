/* Check tests that register themselves. Each file is a suite, named after it. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <check.h>
#include <string.h>

void test_register(const char *file, const TTest *test, int runs);

/* Runs the body `runs` times, with Check's `_i` counting from 0. */
#define TEST_LOOP(name, runs)                                                                      \
    static void name##_body(int _i);                                                               \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        static const TTest test = {#name, name##_body, __FILE__, __LINE__};                        \
        test_register(__FILE__, &test, (int)(runs));                                               \
    }                                                                                              \
    static void name##_body(int _i __attribute__((unused)))

#define TEST(name) TEST_LOOP(name, 1)

/* Runs the body once for each element of an array: `cases[_i]`. */
#define TEST_EACH(name, cases) TEST_LOOP(name, sizeof(cases) / sizeof((cases)[0]))

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part), "\"%s\" does not contain \"%s\"", text, part)

#endif
