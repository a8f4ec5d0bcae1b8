#include "tests/support/disguise.h"

#include "lib/scalar.h"

/* The coefficient of x^power in p(x / s). */
static void coefficient(arb_t value, const specimen *s, size_t power, slong precision) {
    specimen_stretch(value, s, precision);
    arb_pow_ui(value, value, power, precision);
    arb_inv(value, value, precision);
    arb_mul_fmpz(value, value, s->integers->coeffs + power,
                 s->stretch ? precision : ARF_PREC_EXACT);
}

static void set_interval(mpfi_ptr out, const arb_t value) {
    arb_get_interval_mpfr(&out->left, &out->right, value);
    mpfr_nextbelow(&out->left); /* never a point, which would be exact knowledge */
    mpfr_nextabove(&out->right);
}

static bitroot_reply enclose(mpfi_ptr out, size_t power, void *user) {
    source *from = user;
    if (++from->calls == from->fail_at)
        return BITROOT_REPLY_FAILED;
    mpfi_set_ui(out, 0);
    if (fmpz_is_zero(from->specimen->integers->coeffs + power))
        return BITROOT_REPLY_OK;
    arb_t value, e;
    arb_init(value);
    arb_init(e);
    coefficient(value, from->specimen, power, mpfi_get_prec(out));
    arb_const_e(e, mpfi_get_prec(out));
    arb_mul(value, value, e, mpfi_get_prec(out));
    set_interval(out, value);
    arb_clear(value);
    arb_clear(e);
    return BITROOT_REPLY_OK;
}

/* All up, all down, alternating as the powers of a negative x do, or at random. */
static bool errs_upward(const source *from, size_t power, long bits) {
    const ulong noise = br_scramble(from->errors + br_scramble(power) + (ulong)bits);
    const ulong choices[] = {0, 1, power, power + 1, noise};
    return choices[from->errors % (sizeof choices / sizeof *choices)] % 2;
}

/* The furthest integer within 1 of the scaled coefficient, which is a whole 1 from an integer. */
static bitroot_reply err_the_most(mpz_ptr out, size_t power, long bits, void *user) {
    source *from = user;
    if (++from->calls == from->fail_at)
        return BITROOT_REPLY_FAILED;
    const specimen *s = from->specimen;
    const bool upward = errs_upward(from, power, bits);
    arb_t value;
    fmpz_t rounded;
    arb_init(value);
    fmpz_init(rounded);
    slong precision = br_max(bits + (slong)fmpz_bits(s->integers->coeffs + power), 0) + 64;
    do {
        coefficient(value, s, power, precision);
        arb_mul_2exp_si(value, value, bits);
        (upward ? arb_floor : arb_ceil)(value, value, precision);
        precision *= 2;
    } while (!arb_get_unique_fmpz(rounded, value));
    fmpz_add_si(rounded, rounded, upward ? 1 : -1);
    fmpz_get_mpz(out, rounded);
    arb_clear(value);
    fmpz_clear(rounded);
    return BITROOT_REPLY_OK;
}

/* Replaces *x by *x times `factor`. */
static void multiply(bitroot_real **x, bitroot_real *factor) {
    bitroot_real *product;
    if (bitroot_real_mul(&product, *x, factor, NULL) != BITROOT_OK)
        ck_abort_msg("a product was refused");
    bitroot_real_free(*x);
    *x = product;
}

static bitroot_real *square_root(double radicand) {
    bitroot_real *x, *root;
    assert_ok(bitroot_real_from_double(&x, radicand, NULL));
    assert_ok(bitroot_real_sqrt(&root, x, NULL));
    bitroot_real_free(x);
    return root;
}

static bitroot_real *inverse_stretch(const specimen *s) {
    bitroot_real *factor, *inverse;
    if (s->stretch == STRETCH_PI)
        assert_ok(bitroot_real_pi(&factor, NULL));
    else
        factor = square_root(s->stretch ? STRETCH_RADICAND / 1024.0 : 1);
    assert_ok(bitroot_real_pow_long(&inverse, factor, -1, NULL));
    bitroot_real_free(factor);
    return inverse;
}

/* Takes over `weight`. */
static bitroot_poly *from_reals(const specimen *s, bitroot_real *weight) {
    const size_t length = (size_t)s->integers->length;
    bitroot_real **reals = flint_calloc(length, sizeof(bitroot_real *));
    bitroot_real *ratio = inverse_stretch(s);
    bitroot_poly *exact = poly_from_flint(s->integers), *poly;
    for (size_t i = 0; i < length; i++) {
        REQUIRE(s, bitroot_poly_coefficient(&reals[i], exact, i, NULL) == BITROOT_OK);
        multiply(&reals[i], weight);
        multiply(&weight, ratio);
    }
    assert_ok(bitroot_poly_from_reals(&poly, reals, length, NULL));
    for (size_t i = 0; i < length; i++)
        bitroot_real_free(reals[i]);
    flint_free(reals);
    bitroot_real_free(ratio);
    bitroot_real_free(weight);
    bitroot_poly_free(exact);
    return poly;
}

/* Each true coefficient is at an end of its interval. */
static bitroot_poly *measured(specimen *s) {
    const size_t length = (size_t)s->integers->length;
    const slong accuracy = 4L << random_between(s->state, 0, 7);
    mpfi_t *intervals = flint_calloc(length, sizeof *intervals);
    mpz_t exact;
    mpz_init(exact);
    for (size_t i = 0; i < length; i++) {
        fmpz_get_mpz(exact, s->integers->coeffs + i);
        mpfi_init2(intervals[i], (long)mpz_sizeinbase(exact, 2) + accuracy + 2);
        mpfi_interv_si(intervals[i], 0, random_between(s->state, 0, 1) ? 1 : -1);
        mpfi_mul_2si(intervals[i], intervals[i], -accuracy);
        mpfi_add_ui(intervals[i], intervals[i], 1);
        mpfi_mul_z(intervals[i], intervals[i], exact);
    }
    bitroot_poly *poly;
    assert_ok(bitroot_poly_from_intervals(&poly, intervals, length, NULL));
    for (size_t i = 0; i < length; i++)
        mpfi_clear(intervals[i]);
    mpz_clear(exact);
    flint_free(intervals);
    return poly;
}

bitroot_poly *disguised(specimen *s, disguise how, source *from) {
    *from = (source){.specimen = s, .errors = n_randlimb(s->state) >> 8};
    const bool stretched =
        how != DISGUISE_NONE && how != DISGUISE_MEASURED && random_between(s->state, 0, 1);
    s->stretch = !stretched ? STRETCH_NONE : how == DISGUISE_ALGEBRAIC ? STRETCH_SURD : STRETCH_PI;
    const size_t length = (size_t)s->integers->length;
    bitroot_poly *poly;
    bitroot_real *e;
    switch (how) {
    case DISGUISE_ALGEBRAIC:
        return from_reals(s, square_root(3));
    case DISGUISE_TRANSCENDENTAL:
        assert_ok(bitroot_real_e(&e, NULL));
        return from_reals(s, e);
    case DISGUISE_MPFI:
        assert_ok(bitroot_poly_from_mpfi_fn(&poly, length, enclose, from, NULL));
        return poly;
    case DISGUISE_WORST:
        assert_ok(bitroot_poly_from_fixed_fn(&poly, length, err_the_most, from, NULL));
        return poly;
    case DISGUISE_MEASURED:
        return measured(s);
    default:
        return poly_from_flint(s->integers);
    }
}
