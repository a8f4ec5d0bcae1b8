/* Polynomials from arrays: their values, their refusals, and the reused workspace. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/suite.h"

static void assert_coefficient(bitroot_poly *poly, size_t power, const char *expected, long shift) {
    bitroot_real *coefficient;
    assert_ok(bitroot_poly_coefficient(&coefficient, poly, power, NULL));
    mpq_t value;
    mpq_init(value);
    mpq_set_str(value, expected, 10);
    (shift < 0 ? mpq_div_2exp : mpq_mul_2exp)(value, value, labs(shift));
    ck_assert(mpq_equal(bitroot_real_rational(coefficient), value));
    mpq_clear(value);
    bitroot_real_free(coefficient);
}

START_TEST(doubles_are_exact_from_the_least_to_the_greatest) {
    const double coefficients[] = {0x1p-1074, -0.1, DBL_MAX, -0x3p-1060, -0.0, 0};
    bitroot_poly *poly;
    assert_ok(bitroot_poly_from_doubles(&poly, coefficients, 6, NULL));
    ck_assert(bitroot_poly_length(poly) == 4 && bitroot_poly_is_exact(poly));
    assert_coefficient(poly, 0, "1", -1074);
    assert_coefficient(poly, 1, "-3602879701896397", -55);
    assert_coefficient(poly, 2, "9007199254740991", 971);
    assert_coefficient(poly, 3, "-3", -1060);
    assert_coefficient(poly, 9, "0", 0);
    bitroot_poly_free(poly);
}
END_TEST

START_TEST(fractions_need_not_be_canonical) {
    mpq_t coefficients[2];
    mpq_inits(coefficients[0], coefficients[1], NULL);
    mpq_set_str(coefficients[0], "2/-6", 10);
    mpq_set_str(coefficients[1], "10/4", 10);
    bitroot_poly *poly;
    assert_ok(bitroot_poly_from_mpq(&poly, coefficients, 2, NULL));
    assert_coefficient(poly, 0, "-1/3", 0);
    assert_coefficient(poly, 1, "5/2", 0);
    bitroot_poly_free(poly);
    mpz_set_ui(mpq_denref(coefficients[1]), 0);
    bitroot_error error;
    assert_status(bitroot_poly_from_mpq(&poly, coefficients, 2, &error), BITROOT_BAD_INPUT);
    ck_assert(!poly && strstr(error.message, "x^1"));
    mpq_clears(coefficients[0], coefficients[1], NULL);
}
END_TEST

START_TEST(mpfr_numbers_are_exact_and_limited) {
    mpfr_t coefficients[2];
    mpfr_inits2(300, coefficients[0], coefficients[1], NULL);
    mpfr_set_si_2exp(coefficients[0], -5, -7000, MPFR_RNDN);
    mpfr_set_si_2exp(coefficients[1], 3, 9000, MPFR_RNDN);
    bitroot_poly *poly;
    assert_ok(bitroot_poly_from_mpfr(&poly, coefficients, 2, NULL));
    assert_coefficient(poly, 0, "-5", -7000);
    assert_coefficient(poly, 1, "3", 9000);
    bitroot_poly_free(poly);
    mpfr_set_si_2exp(coefficients[0], 1, -1000000000, MPFR_RNDN);
    mpfr_set_si_2exp(coefficients[1], 1, 1000000000, MPFR_RNDN);
    assert_status(bitroot_poly_from_mpfr(&poly, coefficients, 2, NULL), BITROOT_TOO_LARGE);
    mpfr_set_inf(coefficients[0], 1);
    assert_status(bitroot_poly_from_mpfr(&poly, coefficients, 2, NULL), BITROOT_BAD_INPUT);
    mpfr_clears(coefficients[0], coefficients[1], NULL);
}
END_TEST

START_TEST(a_degree_past_the_limit_is_refused_unread) {
    const long one = 1;
    bitroot_poly *poly;
    assert_status(bitroot_poly_from_longs(&poly, &one, BITROOT_MAX_DEGREE + 2, NULL),
                  BITROOT_TOO_LARGE);
    ck_assert_ptr_null(poly);
}
END_TEST

START_TEST(a_copied_root_outlives_the_reused_workspace) {
    bitroot_roots *roots = bitroot_roots_new();
    bitroot_root *kept;
    assert_ok(bitroot_isolate_doubles(roots, (const double[]){-2, 0, 1}, 3, NULL, NULL));
    assert_ok(bitroot_root_copy(&kept, bitroot_roots_at(roots, 1), NULL));
    for (int k = 3; k < 6; k++) {
        assert_ok(
            bitroot_isolate_doubles(roots, (const double[]){k * k, -2 * k, 1}, 3, NULL, NULL));
        double value;
        assert_ok(
            bitroot_root_to_double(&value, bitroot_roots_at(roots, 0), MPFR_RNDN, NULL, NULL));
        ck_assert(value == k && bitroot_root_multiplicity(bitroot_roots_at(roots, 0)) == 2);
    }
    assert_status(bitroot_isolate_doubles(roots, (const double[]){1, NAN}, 2, NULL, NULL),
                  BITROOT_BAD_INPUT);
    assert_status(bitroot_isolate_doubles(roots, (const double[]){0, 0}, 2, NULL, NULL),
                  BITROOT_BAD_INPUT);
    ck_assert_uint_eq(bitroot_roots_count(roots), 0);
    bitroot_roots_free(roots);
    double value;
    assert_ok(bitroot_root_to_double(&value, kept, MPFR_RNDN, NULL, NULL));
    ck_assert_double_eq(value, sqrt(2));
    bitroot_root_free(kept);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, doubles_are_exact_from_the_least_to_the_greatest);
    tcase_add_test(tests, fractions_need_not_be_canonical);
    tcase_add_test(tests, mpfr_numbers_are_exact_and_limited);
    tcase_add_test(tests, a_degree_past_the_limit_is_refused_unread);
    tcase_add_test(tests, a_copied_root_outlives_the_reused_workspace);
}
