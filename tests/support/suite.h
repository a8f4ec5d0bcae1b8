/* What every test program shares. It defines add_tests; main is in suite.c. */
#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include <check.h>

#include "bitroot.h"

void add_tests(TCase *tests);

/* `usual` times the environment variable BITROOT_TEST_MULTIPLIER (default 1), and at least 1. */
int test_rounds(int usual);

#define assert_status(call, expected)                                                              \
    ck_assert_str_eq(bitroot_status_name(call), bitroot_status_name(expected))
#define assert_ok(call) assert_status(call, BITROOT_OK)

#endif
