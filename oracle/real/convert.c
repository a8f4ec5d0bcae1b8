/* Enclosures to and from intervals with two ends. */
#include "oracle/real/enclosure.h"

typedef void division(mpz_ptr quotient, mpz_srcptr numerator, mpz_srcptr denominator);

/* x / 2^exponent, rounded as `divide` does. */
static void to_units(mpz_ptr units, mpq_srcptr x, long exponent, division *divide) {
    if (exponent <= 0) {
        mpz_mul_2exp(units, mpq_numref(x), (mp_bitcnt_t)-exponent);
        divide(units, units, mpq_denref(x));
    } else {
        mpz_mul_2exp(units, mpq_denref(x), (mp_bitcnt_t)exponent);
        divide(units, mpq_numref(x), units);
    }
}

/* A unit in which hi - lo measures between 2^28 and 2^30, so that a bound holds it exactly. */
static long unit_of_width(mpq_srcptr lo, mpq_srcptr hi) {
    mpq_t width;
    mpq_init(width);
    mpq_sub(width, hi, lo);
    const long bits = br_mpq_log(width);
    mpq_clear(width);
    return bits - 29;
}

void br_enclosure_from_bounds(br_enclosure *out, mpq_srcptr lo, mpq_srcptr hi, long error) {
    const long exponent = mpq_equal(lo, hi) ? error : unit_of_width(lo, hi);
    mpz_t low, high;
    mpz_inits(low, high, NULL);
    to_units(low, lo, exponent, mpz_fdiv_q);
    to_units(high, hi, exponent, mpz_cdiv_q);
    mpz_add(out->centre.mantissa, low, high);
    out->centre.exponent = exponent - 1;
    mpz_sub(high, high, low);
    out->radius = br_bound_make(mpz_get_ui(high), exponent - 1);
    mpz_clears(low, high, NULL);
}

/* Far past every limit, yet safe to add and to double. */
#define FAR_EXPONENT (1L << 40)

static br_bound bound_of(mpfr_ptr distance) {
    if (mpfr_zero_p(distance))
        return BR_BOUND_ZERO;
    const long exponent = mpfr_get_exp(distance);
    mpfr_set_exp(distance, BR_BOUND_BITS);
    return br_bound_make(mpfr_get_ui(distance, MPFR_RNDU),
                         br_max(exponent - BR_BOUND_BITS, -FAR_EXPONENT));
}

static bool is_negligible(mpfr_srcptr x) {
    return mpfr_zero_p(x) || mpfr_get_exp(x) < -FAR_EXPONENT;
}

void br_enclosure_from_mpfi(br_enclosure *out, mpfi_srcptr interval) {
    MPFR_DECL_INIT(below, BR_BOUND_BITS);
    MPFR_DECL_INIT(above, BR_BOUND_BITS);
    mpfr_t centre;
    mpfr_init2(centre, mpfi_get_prec(interval) + BR_BOUND_BITS);
    mpfr_add(centre, &interval->left, &interval->right, MPFR_RNDN);
    mpfr_div_2ui(centre, centre, 1, MPFR_RNDN);
    if (is_negligible(centre))
        mpfr_set_zero(centre, 1);
    mpfr_sub(below, centre, &interval->left, MPFR_RNDU);
    mpfr_sub(above, &interval->right, centre, MPFR_RNDU);
    out->radius = bound_of(mpfr_less_p(below, above) ? above : below);
    const long exponent = mpfr_get_z_2exp(out->centre.mantissa, centre);
    out->centre.exponent = mpfr_zero_p(centre) ? 0 : exponent;
    mpfr_clear(centre);
}

void br_enclosure_to_mpfi(mpfi_ptr interval, const br_enclosure *x) {
    MPFR_DECL_INIT(radius, 64);
    mpfr_set_ui_2exp(radius, x->radius.mantissa, x->radius.exponent, MPFR_RNDU);
    mpfr_set_z_2exp(&interval->left, x->centre.mantissa, x->centre.exponent, MPFR_RNDD);
    mpfr_set_z_2exp(&interval->right, x->centre.mantissa, x->centre.exponent, MPFR_RNDU);
    mpfr_sub(&interval->left, &interval->left, radius, MPFR_RNDD);
    mpfr_add(&interval->right, &interval->right, radius, MPFR_RNDU);
    /* MPFI writes zero as +0 on the left and -0 on the right. */
    if (mpfr_zero_p(&interval->left))
        mpfr_set_zero(&interval->left, 1);
    if (mpfr_zero_p(&interval->right))
        mpfr_set_zero(&interval->right, -1);
}
