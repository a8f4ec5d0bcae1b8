/* Conversions of real numbers, against MPFR's own correct rounding. */
#include <fenv.h>
#include <float.h>

#include "tests/support/reals.h"

static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA};
static const int host_modes[] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD, FE_DOWNWARD, FE_UPWARD};

START_TEST(functions_round_as_mpfr_does) {
    static const struct {
        const char *text;
        int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
    } functions[] = {{"a sqrt", mpfr_sqrt}, {"a 1/3 ^", mpfr_cbrt}, {"a exp", mpfr_exp},
                     {"a log", mpfr_log},   {"a sin", mpfr_sin},    {"a atan", mpfr_atan}};
    mpfr_t input, ours, theirs;
    mpfr_inits2(64, input, ours, theirs, NULL);
    fesetround(host_modes[_i]);
    for (long round = 0; round < test_rounds(600); round++) {
        bitroot_real *x;
        mpfr_set_ui_2exp(input, (unsigned long)(round * round + 1), -(round % 23), MPFR_RNDN);
        assert_ok(bitroot_real_from_mpfr(&x, input, NULL));
        bitroot_real *value = postfix(functions[round % 6].text, &x);
        mpfr_set_prec(ours, 1 + round % 401);
        mpfr_set_prec(theirs, 1 + round % 401);
        functions[round % 6].function(theirs, input, modes[_i]);
        mpfr_clear_flags();
        assert_ok(bitroot_real_to_mpfr(ours, value, modes[_i], NULL, NULL));
        ck_assert(mpfr_flags_save() == 0 && fegetround() == host_modes[_i]);
        ck_assert(mpfr_equal_p(ours, theirs));
        bitroot_real_free(x);
        bitroot_real_free(value);
    }
    fesetround(FE_TONEAREST);
    mpfr_clears(input, ours, theirs, NULL);
}
END_TEST

/* Doubles, the points between them, and the edges of their range. */
static const char *const ties[] = {"1",
                                   "1 2 -53 ^ +",
                                   "-1 2 -54 ^ +",
                                   "1 3 2 -53 ^ * +",
                                   "2 -1075 ^",
                                   "-3 2 -1075 ^ *",
                                   "2 1024 ^ 2 970 ^ -",
                                   "2 1024 ^ neg",
                                   "1/3",
                                   "0"};

START_TEST(hidden_ties_are_broken_exactly) {
    static const char *const nudges[] = {"a", "a 2 -10000 ^ +", "a 2 -10000 ^ -"};
    bitroot_real *tie = postfix(ties[_i], NULL);
    mpfr_t exact;
    mpfr_init2(exact, 12000);
    for (int i = 0; i < 15; i++) {
        double value;
        bitroot_real *plain = postfix(nudges[i % 3], &tie);
        bitroot_real *hidden = postfix("2 sqrt 3 sqrt * 6 sqrt / a *", &plain);
        mpfr_set_q(exact, bitroot_real_rational(plain), MPFR_RNDN);
        assert_ok(bitroot_real_to_double(&value, hidden, modes[i / 3], NULL, NULL));
        ck_assert(value == mpfr_get_d(exact, modes[i / 3]));
        bitroot_real_free(plain);
        bitroot_real_free(hidden);
    }
    mpfr_clear(exact);
    bitroot_real_free(tie);
}
END_TEST

START_TEST(a_transcendental_tie_matters_only_where_rounding_changes) {
    double value;
    mpfi_t around;
    bitroot_real *one = postfix("1 cos 2 ^ 1 sin 2 ^ +", NULL);
    mpfi_init2(around, 53);
    assert_ok(bitroot_real_to_double(&value, one, MPFR_RNDN, NULL, NULL));
    ck_assert(value == 1);
    assert_ok(bitroot_real_to_mpfi(around, one, NULL, NULL));
    ck_assert(mpfr_cmp_d(&around->left, 1 - DBL_EPSILON / 2) == 0);
    ck_assert(mpfr_cmp_d(&around->right, 1 + DBL_EPSILON) == 0);
    assert_status(bitroot_real_to_double(&value, one, MPFR_RNDU, NULL, NULL), BITROOT_UNDECIDED);
    assert_status(bitroot_real_to_double(&value, one, (mpfr_rnd_t)9, NULL, NULL),
                  BITROOT_BAD_INPUT);
    mpfi_clear(around);
    bitroot_real_free(one);
}
END_TEST

START_TEST(the_callers_exponent_range_holds) {
    const mpfr_exp_t emax = mpfr_get_emax();
    bitroot_real *x = postfix("100 exp", NULL);
    mpfr_t value;
    mpfr_init2(value, 20);
    mpfr_set_emax(100);
    assert_ok(bitroot_real_to_mpfr(value, x, MPFR_RNDN, NULL, NULL));
    ck_assert(mpfr_inf_p(value) && mpfr_get_emax() == 100);
    assert_ok(bitroot_real_to_mpfr(value, x, MPFR_RNDZ, NULL, NULL));
    ck_assert_int_eq(mpfr_get_exp(value), 100);
    mpfr_set_emax(emax);
    mpfr_clear(value);
    bitroot_real_free(x);
}
END_TEST

/* The last is past the default budget, which does not count the bits asked for. */
START_TEST(fixed_point_values_are_within_a_unit) {
    static const long bits[] = {-500, -40, 0, 1, 64, 3000, 200000};
    bitroot_real *x = postfix("pi -2 41 ^ *", NULL);
    mpz_t mantissa;
    mpfr_t miss;
    mpz_init(mantissa);
    mpfr_init2(miss, bits[_i] + 1000);
    assert_ok(bitroot_real_approximate(mantissa, x, bits[_i], NULL, NULL));
    mpfr_const_pi(miss, MPFR_RNDN);
    mpfr_mul_2si(miss, miss, bits[_i] + 41, MPFR_RNDN);
    mpfr_add_z(miss, miss, mantissa, MPFR_RNDN);
    ck_assert(mpfr_cmpabs_ui(miss, 1) < 0);
    assert_status(bitroot_real_approximate(mantissa, x, LONG_MAX, NULL, NULL), BITROOT_TOO_LARGE);
    mpz_clear(mantissa);
    mpfr_clear(miss);
    bitroot_real_free(x);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, functions_round_as_mpfr_does, 0, sizeof modes / sizeof *modes);
    tcase_add_loop_test(tests, hidden_ties_are_broken_exactly, 0, sizeof ties / sizeof *ties);
    tcase_add_test(tests, a_transcendental_tie_matters_only_where_rounding_changes);
    tcase_add_test(tests, the_callers_exponent_range_holds);
    tcase_add_loop_test(tests, fixed_point_values_are_within_a_unit, 0, 7);
}
