#include "tests/support/suite.h"

#include <stdlib.h>

int test_rounds(int usual) {
    const char *multiplier = getenv("BITROOT_TEST_MULTIPLIER");
    const double rounds = usual * (multiplier ? strtod(multiplier, NULL) : 1);
    return rounds < 1 ? 1 : (int)rounds;
}

int main(int argc, char **argv) {
    Suite *suite = suite_create(argc > 0 ? argv[0] : "bitroot");
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, 0); /* No test is timed; CTest ends one that hangs. */
    add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
