/* The same polynomials as streams of bits: irrational, badly rounded, or of limited accuracy. */
#include "tests/support/trial.h"
#include "tests/support/zpoly.h"

#define STREAMS (DISGUISES - 1)

static family family_of(int test) {
    return (family)(test / STREAMS);
}

static disguise disguise_of(int test) {
    return (disguise)(test % STREAMS + 1);
}

START_TEST(small_degrees) {
    for (int round = 0; round < test_rounds(24); round++) {
        specimen s;
        specimen_init(&s, family_of(_i), 1000 * (ulong)_i + (ulong)round, 1, round % 3 ? 8 : 20);
        cycle_isa(round / 4);
        try_specimen(&s, disguise_of(_i), BITROOT_METHOD_AUTO);
        try_specimen(&s, disguise_of(_i), BITROOT_METHOD_RNDL + round % 4);
        specimen_clear(&s);
    }
}
END_TEST

START_TEST(larger_degrees) {
    for (int round = 0; round < test_rounds(3); round++) {
        specimen s;
        specimen_init(&s, _i, 500000 + (ulong)round, 30, round % 3 ? 50 : 120);
        for (int k = 0; k < 2 * STREAMS; k++) {
            cycle_isa(k);
            try_specimen(&s, disguise_of(k), BITROOT_METHOD_AUTO);
        }
        specimen_clear(&s);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, small_degrees, 0, FAMILIES * STREAMS);
    tcase_add_loop_test(tests, larger_degrees, 0, FAMILIES);
}
