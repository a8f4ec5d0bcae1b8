/* The functions of bitroot/exact.h, against Arb and against values worked from their formulas. */
#include <string.h>

#include "tests/support/arb_reference.h"
#include "tests/support/suite.h"
#include "tests/support/zpoly.h"

#include "oracle/poly.h"

static flint_rand_t state;
static fmpz_poly_t flint;
static mpq_t x, y;

static void set_up(void) {
    flint_randinit(state);
    fmpz_poly_init(flint);
    mpq_inits(x, y, NULL);
}

static void tear_down(void) {
    mpq_clears(x, y, NULL);
    fmpz_poly_clear(flint);
    flint_randclear(state);
    flint_cleanup();
}

static void for_random_polys(int rounds, void (*check)(bitroot_poly *, const arb_reference *)) {
    for (int round = 0; round < test_rounds(rounds); round++) {
        random_hard_poly(flint, state, 20);
        arb_reference truth;
        arb_reference_init(&truth, flint);
        bitroot_poly *poly = poly_from_flint(flint);
        check(poly, &truth);
        bitroot_poly_free(poly);
        arb_reference_clear(&truth);
    }
}

static void check_counts(bitroot_poly *poly, const arb_reference *truth) {
    for (int trial = 0; trial < 8; trial++) {
        random_simple_point(x, state);
        random_simple_point(y, state);
        if (mpq_cmp(x, y) > 0)
            mpq_swap(x, y);
        mpq_srcptr lo = trial == 0 || trial == 1 ? NULL : x,
                   hi = trial == 0 || trial == 2 ? NULL : y;
        size_t closed = 0, open = 0, sturm, descartes, budan;
        for (slong i = 0; i < truth->real_count; i++) {
            const int from_lo = arb_reference_compare(truth, i, lo, -1);
            const int from_hi = arb_reference_compare(truth, i, hi, 1);
            closed += from_lo >= 0 && from_hi <= 0;
            open += from_lo > 0 && from_hi < 0 ? truth->multiplicities[i] : 0;
        }
        assert_ok(bitroot_sturm_count(&sturm, poly, lo, hi, NULL, NULL));
        assert_ok(bitroot_descartes_bound(&descartes, poly, lo, hi, NULL, NULL));
        assert_ok(bitroot_budan_fourier_bound(&budan, poly, lo, hi, NULL, NULL));
        ck_assert_uint_eq(sturm, closed);
        ck_assert(open <= descartes && descartes <= budan);
        ck_assert(descartes % 2 == open % 2 && budan % 2 == open % 2);
        if (truth->real_count == truth->count)
            ck_assert_uint_eq(budan, open);
    }
}

START_TEST(counts) {
    for_random_polys(150, check_counts);
}
END_TEST

static void assert_all_roots_within(const arb_reference *truth, mpq_srcptr radius) {
    for (slong i = 0; i < truth->count; i++)
        ck_assert(arf_get_d(arb_midref(acb_imagref(truth->roots + i)), ARF_RND_DOWN) <=
                  mpq_get_d(radius));
}

static void check_bounds(bitroot_poly *poly, const arb_reference *truth) {
    for (int side = -1; side <= 1; side += 2) {
        assert_ok(bitroot_root_bound(y, poly, BITROOT_BOUND_LOGCF, side, NULL, NULL));
        for (int rule = BITROOT_BOUND_CAUCHY; rule <= BITROOT_BOUND_LOGCF; rule++) {
            const bitroot_status status =
                bitroot_root_bound(x, poly, (bitroot_bound_rule)rule, side, NULL, NULL);
            if (rule == BITROOT_BOUND_ONE_VARIATION && status == BITROOT_BAD_INPUT)
                continue;
            assert_ok(status);
            ck_assert_int_ne(mpq_sgn(x), -side);
            for (slong i = 0; i < truth->real_count; i++)
                ck_assert_int_ne(arb_reference_compare(truth, i, x, 0), side);
            if (rule == BITROOT_BOUND_CAUCHY_POSITIVE || rule == BITROOT_BOUND_ASV)
                ck_assert(side > 0 ? mpq_cmp(y, x) <= 0 : mpq_cmp(y, x) >= 0);
            if (rule <= BITROOT_BOUND_KNUTH && side > 0)
                assert_all_roots_within(truth, x);
        }
    }
}

START_TEST(root_bounds) {
    for_random_polys(300, check_bounds);
}
END_TEST

START_TEST(root_bounds_follow_their_formulas) {
    static const struct {
        const char *poly, *bounds[6]; /* NULL where the rule does not apply */
    } cases[] = {
        {"3  -2 1 1", {"3", "4", "2", "2", "2", "1"}},
        {"4  7 -7 0 1", {"8", "8", "4", NULL, "4", "4"}},
        {"4  -1 -1 100 3", {"103/3", "128", "1", "104/103", "1", "1/8"}},
        {"4  -64 -16 -1 1", {"65", "8", "8", "65", "8", "8"}},
        {"3  1 0 4096", {"4097/4096", "1/32", "0", "0", "0", "0"}},
        {"1  -5", {"1", "0", "0", "0", "0", "0"}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fmpz_poly_set_str(flint, cases[i].poly);
        bitroot_poly *poly = poly_from_flint(flint);
        for (int rule = 0; rule < 6; rule++) {
            const char *expected = cases[i].bounds[rule];
            assert_status(bitroot_root_bound(x, poly, (bitroot_bound_rule)rule, 1, NULL, NULL),
                          expected ? BITROOT_OK : BITROOT_BAD_INPUT);
            char text[32];
            if (expected)
                ck_assert_str_eq(mpq_get_str(text, 10, x), expected);
        }
        bitroot_poly_free(poly);
    }
}
END_TEST

static void check_separation(bitroot_poly *poly, const arb_reference *truth) {
    long bits;
    assert_ok(bitroot_separation_bound(&bits, poly, NULL, NULL));
    acb_t difference;
    acb_init(difference);
    mag_t distance;
    mag_init(distance);
    for (slong i = 0; i < truth->count; i++) {
        for (slong j = 0; j < i; j++) {
            acb_sub(difference, truth->roots + i, truth->roots + j, 64);
            acb_get_mag_lower(distance, difference);
            ck_assert_int_gt(mag_cmp_2exp_si(distance, -bits), 0);
        }
    }
    mag_clear(distance);
    acb_clear(difference);
}

START_TEST(separation) {
    for_random_polys(100, check_separation);
    /* (x^3 - 7x + 7)^2: sqrt(3) 3^(-5/2) 15^-2 is 1/2025. */
    fmpz_poly_set_str(flint, "4  7 -7 0 1");
    fmpz_poly_sqr(flint, flint);
    bitroot_poly *poly = poly_from_flint(flint);
    long bits;
    assert_ok(bitroot_separation_bound(&bits, poly, NULL, NULL));
    ck_assert_int_eq(bits, 11);
    bitroot_poly_free(poly);
}
END_TEST

static void check_factors(bitroot_poly *poly, const arb_reference *truth) {
    (void)truth;
    bitroot_factors *factors;
    assert_ok(bitroot_squarefree(&factors, poly, NULL, NULL));
    fmpz_poly_factor_t expected;
    fmpz_poly_factor_init(expected);
    fmpz_poly_factor_squarefree(expected, flint);
    const size_t count = bitroot_factors_count(factors);
    ck_assert_int_eq(count, expected->num);
    for (size_t i = 0; i < count; i++) {
        fmpz_poly_primitive_part(expected->p + i, expected->p + i);
        assert_zpoly_is(&bitroot_factors_at(factors, i)->integers, expected->p + i);
        ck_assert_int_eq(bitroot_factors_multiplicity(factors, i), expected->exp[i]);
    }
    ck_assert_ptr_null(bitroot_factors_at(factors, count));
    ck_assert_uint_eq(bitroot_factors_multiplicity(factors, count), 0);
    fmpz_poly_factor_clear(expected);
    bitroot_factors_free(factors);
}

START_TEST(decomposition) {
    for_random_polys(60, check_factors);
}
END_TEST

static void check_bisection(bitroot_poly *poly, const arb_reference *truth) {
    bitroot_options *options = bitroot_options_new();
    bitroot_roots *roots = bitroot_roots_new();
    bitroot_options_set_method(options, BITROOT_METHOD_LOGCF);
    assert_ok(bitroot_isolate(roots, poly, options, NULL));
    const bool relative = n_randint(state, 2);
    (relative ? bitroot_options_set_digits : bitroot_options_set_bits)(options, 20);
    for (slong i = 0; i < truth->real_count; i++) {
        bitroot_root *root = bitroot_roots_at(roots, (size_t)i);
        assert_ok(bitroot_root_bisect(root, options, NULL));
        mpq_srcptr lo = bitroot_root_lo(root), hi = bitroot_root_hi(root);
        const bool exact = mpq_equal(lo, hi);
        ck_assert_int_eq(arb_reference_compare(truth, i, lo, 0), !exact);
        ck_assert_int_eq(arb_reference_compare(truth, i, hi, 0), -!exact);
        mpq_sub(x, hi, lo);
        mpq_abs(y, lo);
        ck_assert(mpq_get_d(x) <= (relative ? 1e-20 * mpq_get_d(y) : 0x1p-20));
    }
    bitroot_roots_free(roots);
    bitroot_options_free(options);
}

START_TEST(bisection) {
    for_random_polys(100, check_bisection);
}
END_TEST

static void assert_all_refuse(bitroot_poly *poly, bitroot_status expected) {
    size_t count;
    long bits;
    bitroot_factors *factors;
    bitroot_error error = {0};
    assert_status(bitroot_sturm_count(&count, poly, NULL, NULL, NULL, &error), expected);
    ck_assert_uint_gt(strlen(error.message), 0);
    assert_status(bitroot_descartes_bound(&count, poly, NULL, NULL, NULL, NULL), expected);
    assert_status(bitroot_budan_fourier_bound(&count, poly, NULL, NULL, NULL, NULL), expected);
    assert_status(bitroot_root_bound(x, poly, BITROOT_BOUND_ASV, 1, NULL, NULL), expected);
    assert_status(bitroot_separation_bound(&bits, poly, NULL, NULL), expected);
    assert_status(bitroot_squarefree(&factors, poly, NULL, NULL), expected);
    ck_assert_ptr_null(factors);
    bitroot_poly_free(poly);
}

START_TEST(refusals) {
    bitroot_poly *poly, *other;
    assert_all_refuse(poly_from_flint(flint), BITROOT_BAD_INPUT);
    bitroot_real *pi;
    assert_ok(bitroot_real_pi(&pi, NULL));
    assert_ok(bitroot_poly_from_reals(&poly, (bitroot_real *[]){pi, pi}, 2, NULL));
    bitroot_real_free(pi);
    assert_all_refuse(poly, BITROOT_NEEDS_EXACT);
    fmpz_poly_legendre_pt(flint, 30);
    poly = poly_from_flint(flint);
    assert_ok(bitroot_poly_from_parts(&other, poly, poly, NULL));
    assert_all_refuse(other, BITROOT_BAD_INPUT);

    size_t count;
    mpq_set_ui(x, 1, 1);
    assert_status(bitroot_sturm_count(&count, poly, x, y, NULL, NULL), BITROOT_BAD_INPUT);
    assert_status(bitroot_root_bound(x, poly, BITROOT_BOUND_ASV, 0, NULL, NULL), BITROOT_BAD_INPUT);
    assert_status(bitroot_root_bound(x, poly, (bitroot_bound_rule)6, 1, NULL, NULL),
                  BITROOT_BAD_INPUT);
    bitroot_options *options = bitroot_options_new();
    bitroot_options_set_max_bits(options, 20);
    assert_status(bitroot_sturm_count(&count, poly, NULL, NULL, options, NULL), BITROOT_UNDECIDED);
    bitroot_options_free(options);
    bitroot_poly_free(poly);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, counts);
    tcase_add_test(tests, root_bounds);
    tcase_add_test(tests, root_bounds_follow_their_formulas);
    tcase_add_test(tests, separation);
    tcase_add_test(tests, decomposition);
    tcase_add_test(tests, bisection);
    tcase_add_test(tests, refusals);
}
