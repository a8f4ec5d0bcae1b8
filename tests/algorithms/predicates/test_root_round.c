#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "tests/support/root_table.h"

static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA};
enum { MODES = sizeof modes / sizeof *modes };

/* The real root of x^3 - cube. MPFR's cube root is correctly rounded, and so is the reference. */
static bitroot_root *cube_root(mpfr_srcptr cube) {
    mpfr_t coefficients[4];
    for (int i = 0; i < 4; i++) {
        mpfr_init2(coefficients[i], mpfr_get_prec(cube));
        mpfr_set_si(coefficients[i], -(i == 3), MPFR_RNDN);
    }
    mpfr_set(coefficients[0], cube, MPFR_RNDN);
    bitroot_poly *poly;
    bitroot_root *root;
    bitroot_roots *roots = bitroot_roots_new();
    assert_ok(bitroot_poly_from_mpfr(&poly, coefficients, 4, NULL));
    assert_ok(bitroot_isolate(roots, poly, NULL, NULL));
    assert_ok(bitroot_root_copy(&root, bitroot_roots_at(roots, 0), NULL));
    bitroot_roots_free(roots);
    bitroot_poly_free(poly);
    for (int i = 0; i < 4; i++)
        mpfr_clear(coefficients[i]);
    return root;
}

/* The cube of a short number, which is often a tie, or a neighbour of that cube. */
static void draw_cube(mpfr_ptr cube, ulong bits, long exponent, flint_rand_t random) {
    const ulong mantissa = n_randint(random, 4) ? n_randbits(random, (unsigned)bits)
                                                : (UWORD(1) << bits) - n_randint(random, 2);
    mpfr_set_ui_2exp(cube, mantissa, exponent - (long)bits, MPFR_RNDN);
    mpfr_pow_ui(cube, cube, 3, MPFR_RNDN);
    if (n_randint(random, 2))
        (n_randint(random, 2) ? mpfr_nextabove : mpfr_nextbelow)(cube);
    if (n_randint(random, 2))
        mpfr_neg(cube, cube, MPFR_RNDN);
}

START_TEST(doubles_at_ties_and_at_the_ends_of_the_range) {
    const long exponents[] = {0, DBL_MAX_EXP - 1, DBL_MIN_EXP - 2, DBL_MIN_EXP - DBL_MANT_DIG - 2};
    const int host_modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    flint_rand_t random;
    flint_randinit(random);
    mpfr_t cube, reference;
    mpfr_init2(cube, 300);
    mpfr_init2(reference, 1000); /* far too long to round twice in a way that matters */
    for (int round = 0; round < test_rounds(1000); round++) {
        const ulong bits =
            n_randint(random, 3) ? 52 + n_randint(random, 3) : 1 + n_randint(random, 4);
        draw_cube(cube, bits, exponents[n_randint(random, 4)] + (long)n_randint(random, 5), random);
        mpfr_cbrt(reference, cube, MPFR_RNDN);
        bitroot_root *root = cube_root(cube);
        const double expected = mpfr_get_d(reference, modes[round % MODES]);
        double found;
        fesetround(host_modes[round % 4]);
        assert_ok(bitroot_root_to_double(&found, root, modes[round % MODES], NULL, NULL));
        fesetround(FE_TONEAREST);
        ck_assert_msg(found == expected && signbit(found) == signbit(expected), "%a, not %a", found,
                      expected);
        bitroot_root_free(root);
    }
    mpfr_clears(cube, reference, (mpfr_ptr)NULL);
    flint_randclear(random);
}
END_TEST

START_TEST(mpfr_in_a_narrow_exponent_range) {
    const mpfr_exp_t emin = mpfr_get_emin(), emax = mpfr_get_emax();
    flint_rand_t random;
    flint_randinit(random);
    mpfr_t cube, expected, found;
    mpfr_inits2(200, cube, expected, found, (mpfr_ptr)NULL);
    for (int round = 0; round < test_rounds(1500); round++) {
        const mpfr_rnd_t mode = modes[round % MODES];
        const ulong precision = 1 + n_randint(random, round % 3 ? 4 : 60);
        draw_cube(cube, precision + n_randint(random, 3), (long)n_randint(random, 15) - 8, random);
        bitroot_root *root = cube_root(cube);
        mpfr_set_prec(expected, (mpfr_prec_t)precision);
        mpfr_set_prec(found, (mpfr_prec_t)precision);
        const int ternary = mpfr_cbrt(expected, cube, mode);
        mpfr_set_emin(-4);
        mpfr_set_emax(4);
        mpfr_check_range(expected, ternary, mode);
        mpfr_clear_flags();
        assert_ok(bitroot_root_to_mpfr(found, root, mode, NULL, NULL));
        ck_assert(mpfr_flags_save() == 0 && mpfr_get_emin() == -4 && mpfr_get_emax() == 4);
        ck_assert(mpfr_equal_p(found, expected) && mpfr_signbit(found) == mpfr_signbit(expected));
        mpfr_set_emin(emin);
        mpfr_set_emax(emax);
        bitroot_root_free(root);
    }
    mpfr_clears(cube, expected, found, (mpfr_ptr)NULL);
    flint_randclear(random);
}
END_TEST

START_TEST(a_hidden_tie_is_undecided_only_where_it_matters) {
    bitroot_options *options = options_with_budget(1000);
    bitroot_root *root = root_of_text("x - exp(log(3))", 0);
    double value = 0;
    assert_ok(bitroot_root_to_double(&value, root, MPFR_RNDN, options, NULL));
    assert_status(bitroot_root_to_double(&value, root, MPFR_RNDU, options, NULL),
                  BITROOT_UNDECIDED);
    assert_status(bitroot_root_to_double(&value, root, (mpfr_rnd_t)17, NULL, NULL),
                  BITROOT_BAD_INPUT);
    ck_assert(value == 3);
    bitroot_root_free(root);
    bitroot_options_free(options);
}
END_TEST

static const struct {
    const char *poly;
    long digits;
    const char *text;
} decimals[] = {
    {"x", 5, "0"},
    {"x^3 - 8", 1, "2"},
    {"x^3 + 8", 4, "-2.000"},
    {"x - 1200", 4, "1200"},
    {"x - 1200", 3, "1.20e3"},
    {"x - 3000", 1, "3e3"},
    {"x - 1200", 6, "1200.00"},
    {"x^3 + 1/8", 3, "-0.500"},
    {"x^3 - 10^-15", 2, "0.000010"},
    {"x^3 + 10^-18", 2, "-1.0e-6"},
    {"x - 1.234e-400", 4, "1.234e-400"},
    {"x^3 - 1000 + 2^-100", 5, "10.000"},
    {"x - pi", 9, "3.14159265"},
};

START_TEST(decimal_notation) {
    bitroot_root *root = root_of_text(decimals[_i].poly, 0);
    char *text;
    assert_ok(bitroot_root_to_decimal(&text, root, decimals[_i].digits, NULL, NULL));
    ck_assert_str_eq(text, decimals[_i].text);
    free(text);
    assert_status(bitroot_root_to_decimal(&text, root, 0, NULL, NULL), BITROOT_BAD_INPUT);
    assert_status(bitroot_root_to_decimal(&text, root, BITROOT_MAX_BITS, NULL, NULL),
                  BITROOT_TOO_LARGE);
    ck_assert_ptr_null(text);
    bitroot_root_free(root);
}
END_TEST

START_TEST(decimals_are_within_one_unit) {
    flint_rand_t random;
    flint_randinit(random);
    mpfr_t cube, truth, shown, unit;
    mpfr_inits2(400, cube, truth, shown, unit, (mpfr_ptr)NULL);
    for (int round = 0; round < test_rounds(1000); round++) {
        const long digits = 1 + (long)n_randint(random, round % 2 ? 3 : 60);
        draw_cube(cube, 1 + n_randint(random, 60), (long)n_randint(random, 100) - 40, random);
        bitroot_root *root = cube_root(cube);
        char *text;
        assert_ok(bitroot_root_to_decimal(&text, root, digits, NULL, NULL));
        ck_assert_int_eq(mpfr_set_str(shown, text, 10, MPFR_RNDN), 0);
        long significant = 0;
        for (const char *c = text + strspn(text, "-0."); *c && *c != 'e'; c++)
            significant += *c != '.';
        ck_assert_int_eq(significant, digits);
        mpfr_exp_t exponent;
        mpfr_free_str(mpfr_get_str(NULL, &exponent, 10, (size_t)digits, shown, MPFR_RNDN));
        mpfr_set_si(unit, exponent - digits, MPFR_RNDN);
        mpfr_exp10(unit, unit, MPFR_RNDN);
        mpfr_cbrt(truth, cube, MPFR_RNDN);
        mpfr_sub(truth, truth, shown, MPFR_RNDN);
        ck_assert_int_le(mpfr_cmpabs(truth, unit), 0);
        free(text);
        bitroot_root_free(root);
    }
    mpfr_clears(cube, truth, shown, unit, (mpfr_ptr)NULL);
    flint_randclear(random);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, doubles_at_ties_and_at_the_ends_of_the_range);
    tcase_add_test(tests, mpfr_in_a_narrow_exponent_range);
    tcase_add_test(tests, a_hidden_tie_is_undecided_only_where_it_matters);
    tcase_add_loop_test(tests, decimal_notation, 0, sizeof decimals / sizeof *decimals);
    tcase_add_test(tests, decimals_are_within_one_unit);
}
