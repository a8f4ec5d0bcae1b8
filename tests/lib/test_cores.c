/* Threads belong to the host, so a move to another core must leave their affinity as it was. */
#define _GNU_SOURCE /* NOLINT: the C library's switch for affinity */
#include <sched.h>

#include "lib/cores.h"
#include "tests/support/suite.h"

#ifdef __linux__
static void assert_leaving_keeps(const cpu_set_t *allowed) {
    cpu_set_t after;
    ck_assert_int_eq(sched_setaffinity(0, sizeof *allowed, allowed), 0);
    br_core_leave(br_core_current());
    ck_assert_int_eq(sched_getaffinity(0, sizeof after, &after), 0);
    ck_assert(CPU_EQUAL(allowed, &after));
    ck_assert(CPU_ISSET(br_core_current(), allowed));
}

START_TEST(leaving_a_core_keeps_the_affinity) {
    cpu_set_t all, one;
    ck_assert_int_eq(sched_getaffinity(0, sizeof all, &all), 0);
    CPU_ZERO(&one);
    CPU_SET(br_core_current(), &one);
    assert_leaving_keeps(&one);
    assert_leaving_keeps(&all);
}
END_TEST
#endif

void add_tests(TCase *tests) {
#ifdef __linux__
    tcase_add_test(tests, leaving_a_core_keeps_the_affinity);
#else
    (void)tests;
#endif
}
