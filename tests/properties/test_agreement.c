/* Every method, on every family of exact polynomials, agrees with FLINT and Arb. */
#include "tests/support/trial.h"
#include "tests/support/zpoly.h"

/* Uspensky's method takes time in proportion to the size of the roots and to their closeness. */
static bool suits_uspensky(family kind, const specimen *s) {
    return (kind == FAMILY_DENSE || kind == FAMILY_MULTIPLE || kind == FAMILY_DYADIC) &&
           FLINT_ABS(fmpz_poly_max_bits(s->integers)) < 24;
}

static void try_auto_with_every_kernel(specimen *s) {
    for (int isa = 0; isa < 3; isa++) {
        cycle_isa(isa);
        try_specimen(s, DISGUISE_NONE, BITROOT_METHOD_AUTO);
    }
}

START_TEST(small_degrees_by_auto) {
    for (int round = 0; round < test_rounds(200); round++) {
        specimen s;
        specimen_init(&s, _i, (ulong)round, 1, round % 4 ? 10 : 34);
        try_auto_with_every_kernel(&s);
        specimen_clear(&s);
    }
}
END_TEST

START_TEST(small_degrees_by_every_method) {
    for (int round = 0; round < test_rounds(30); round++) {
        specimen s;
        specimen_init(&s, _i, 100000 + (ulong)round, 1, round % 4 ? 10 : 24);
        for (bitroot_method method = BITROOT_METHOD_RNDL; bitroot_method_name(method); method++) {
            cycle_isa(round + (int)method);
            if (method != BITROOT_METHOD_USPENSKY || suits_uspensky(_i, &s))
                try_specimen(&s, DISGUISE_NONE, method);
        }
        specimen_clear(&s);
    }
}
END_TEST

START_TEST(middle_degrees) {
    static const bitroot_method others[] = {BITROOT_METHOD_RNDL, BITROOT_METHOD_RNDL_BIAS,
                                            BITROOT_METHOD_RNDG, BITROOT_METHOD_VCA,
                                            BITROOT_METHOD_CF,   BITROOT_METHOD_LOGCF};
    for (int round = 0; round < test_rounds(12); round++) {
        specimen s;
        specimen_init(&s, _i, 200000 + (ulong)round, 30, 70);
        for (int repeat = 0; repeat < 3; repeat++)
            try_auto_with_every_kernel(&s);
        try_specimen(&s, DISGUISE_NONE, BITROOT_METHOD_ANEWDSC);
        try_specimen(&s, DISGUISE_NONE, others[(size_t)round % (sizeof others / sizeof *others)]);
        specimen_clear(&s);
    }
}
END_TEST

/* Arb's time limits the degree, except where the roots are known by construction. */
START_TEST(large_degrees) {
    const slong most_degree = _i == FAMILY_MANY_REAL ? 400 : _i == FAMILY_DYADIC ? 250 : 160;
    for (int round = 0; round < test_rounds(1); round++) {
        specimen s;
        specimen_init(&s, _i, 300000 + (ulong)round, 100, most_degree);
        for (int repeat = 0; repeat < 3; repeat++)
            try_auto_with_every_kernel(&s);
        try_specimen(&s, DISGUISE_NONE, BITROOT_METHOD_ANEWDSC);
        specimen_clear(&s);
    }
}
END_TEST

/* Counting, and refining an answer later, reach the engine by other ways than isolating does. */
START_TEST(counts_and_later_refinement) {
    for (int round = 0; round < test_rounds(20); round++) {
        specimen s;
        specimen_init(&s, _i, 400000 + (ulong)round, 1, round % 4 ? 10 : 40);
        trial t;
        trial_init(&t, &s, DISGUISE_NONE, BITROOT_METHOD_AUTO);
        trial_run(&t);
        size_t count;
        REQUIRE(&s, bitroot_count(&count, t.poly, t.options, NULL) == BITROOT_OK);
        REQUIRE(&s, count == bitroot_roots_count(t.roots));
        t.bits = random_between(s.state, 0, 2000);
        bitroot_options_set_bits(t.options, t.bits);
        REQUIRE(&s, bitroot_roots_refine(t.roots, t.options, NULL) == BITROOT_OK);
        trial_check(&t);
        trial_clear(&t);
        specimen_clear(&s);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, small_degrees_by_auto, 0, FAMILIES);
    tcase_add_loop_test(tests, small_degrees_by_every_method, 0, FAMILIES);
    tcase_add_loop_test(tests, middle_degrees, 0, FAMILIES);
    tcase_add_loop_test(tests, large_degrees, 0, FAMILIES);
    tcase_add_loop_test(tests, counts_and_later_refinement, 0, FAMILIES);
}
