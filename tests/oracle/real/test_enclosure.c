/* Enclosure arithmetic against exact rationals, at the corners of the operands. */
#include "lib/host.h"
#include "oracle/real/enclosure.h"
#include "tests/support/draws.h"
#include "tests/support/suite.h"

static void scale(mpq_ptr x, long exponent) {
    if (exponent < 0)
        mpq_div_2exp(x, x, (mp_bitcnt_t)-exponent);
    else
        mpq_mul_2exp(x, x, (mp_bitcnt_t)exponent);
}

static void bound_value(mpq_ptr value, br_bound bound) {
    mpq_set_ui(value, bound.mantissa, 1);
    if (bound.mantissa)
        scale(value, bound.exponent);
}

/* The centre plus `side` times the radius. */
static void corner(mpq_ptr value, const br_enclosure *x, int side) {
    mpq_t radius;
    mpq_init(radius);
    bound_value(radius, x->radius);
    mpq_set_z(value, x->centre.mantissa);
    scale(value, x->centre.exponent);
    if (side)
        (side > 0 ? mpq_add : mpq_sub)(value, value, radius);
    mpq_clear(radius);
}

/* Long runs of ones and zeros, where truncation errs most. */
static void draw(br_enclosure *x) {
    const long bits = below(8) ? below(400) : 0;
    mpz_rrandomb(x->centre.mantissa, generator, (mp_bitcnt_t)bits);
    if (below(2))
        mpz_neg(x->centre.mantissa, x->centre.mantissa);
    x->centre.exponent = below(600) - 400;
    x->radius = br_bound_make(below(3) ? (uint64_t)below(1L << (1 + below(40))) : 0,
                              x->centre.exponent + below(bits + 100) - 100);
}

static void assert_holds(const br_enclosure *x, mpq_srcptr value, bool squared) {
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    corner(lo, x, -1);
    corner(hi, x, 1);
    const bool from_zero = squared && mpq_sgn(lo) < 0;
    if (squared) {
        mpq_mul(lo, lo, lo);
        mpq_mul(hi, hi, hi);
    }
    if ((!from_zero && mpq_cmp(lo, value) > 0) || mpq_cmp(value, hi) > 0)
        ck_abort_msg("an enclosure misses its value");
    mpq_clears(lo, hi, NULL);
}

static void check_corner(const br_enclosure *in, int sides, br_enclosure *out, long precision) {
    mpq_t a, b, c, exact;
    mpq_inits(a, b, c, exact, NULL);
    corner(a, &in[0], sides & 1 ? 1 : -1);
    corner(b, &in[1], sides & 2 ? 1 : -1);
    corner(c, &in[2], sides & 4 ? 1 : -1);
    br_enclosure_add(out, &in[0], sides & 4 ? 1 : -1, &in[1], precision);
    (sides & 4 ? mpq_add : mpq_sub)(exact, a, b);
    assert_holds(out, exact, false);
    br_enclosure_mul(out, &in[0], &in[1], precision);
    mpq_mul(exact, a, b);
    assert_holds(out, exact, false);
    br_enclosure_add_product(out, &in[2], &in[0], &in[1]);
    mpq_add(exact, exact, c);
    assert_holds(out, exact, false);
    if (br_enclosure_div(out, &in[0], &in[1], precision)) {
        mpq_div(exact, a, b);
        assert_holds(out, exact, false);
    }
    if (br_enclosure_sqrt(out, &in[0], precision))
        assert_holds(out, a, true);
    const int sign = br_enclosure_sign(&in[0]);
    if (sign && sign != mpq_sgn(a))
        ck_abort_msg("an enclosure has the wrong sign");
    br_enclosure_from_bounds(out, mpq_cmp(a, b) < 0 ? a : b, mpq_cmp(a, b) < 0 ? b : a, -precision);
    assert_holds(out, a, false);
    assert_holds(out, b, false);
    mpfi_t interval;
    mpfi_init2(interval, precision + 1);
    br_enclosure_to_mpfi(interval, &in[0]);
    br_enclosure_from_mpfi(out, interval);
    assert_holds(out, a, false);
    mpfi_clear(interval);
    mpq_clears(a, b, c, exact, NULL);
}

START_TEST(results_hold_every_corner) {
    br_enclosure x[4];
    br_host host;
    br_host_enter(&host);
    gmp_randinit_default(generator);
    for (int i = 0; i < 4; i++)
        br_dyadic_init(&x[i].centre);
    for (int round = test_rounds(8000); round > 0; round--) {
        for (int i = 0; i < 3; i++)
            draw(&x[i]);
        for (int sides = 0; sides < 8; sides++)
            check_corner(x, sides, &x[3], 1 + below(300));
    }
    for (int i = 0; i < 4; i++)
        br_dyadic_clear(&x[i].centre);
    gmp_randclear(generator);
    br_host_leave(&host);
}
END_TEST

START_TEST(bounds_keep_powers_of_two) {
    ck_assert_int_eq(br_bound_log2(br_bound_make(1, -7)), -7);
    ck_assert_int_eq(br_bound_log2(br_bound_make(UINT64_C(1) << 63, 0)), 63);
    ck_assert_int_eq(br_bound_log2(br_bound_make((UINT64_C(1) << 63) + 1, 0)), 64);
    ck_assert_int_eq(br_bound_log2(br_bound_add(br_bound_power(5), br_bound_power(5))), 6);
    ck_assert_int_eq(br_bound_log2(br_bound_add(br_bound_power(5), br_bound_power(-900))), 6);
    ck_assert_int_eq(br_bound_log2(br_bound_mul(br_bound_power(5), BR_BOUND_ZERO)),
                     BR_ZERO_EXPONENT);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, results_hold_every_corner);
    tcase_add_test(tests, bounds_keep_powers_of_two);
}
