/* Counts of the roots in an interval, and bounds on them. */
#include "algorithms/exact/input.h"
#include "algorithms/exact/sturm.h"
#include "bitroot/exact.h"
#include "lib/zpoly/gcd.h"
#include "lib/zpoly/pace.h"

/* It may overwrite `poly`. */
typedef bitroot_status counter(size_t *count, br_zpoly *poly, mpq_srcptr lo, mpq_srcptr hi,
                               br_run *run);

static bitroot_status count_by_sturm(size_t *count, br_zpoly *poly, mpq_srcptr lo, mpq_srcptr hi,
                                     br_run *run) {
    BR_TRY(br_zpoly_squarefree_part(poly, poly, run));
    br_sturm sequence = {0};
    BR_TRY(br_sturm_build(&sequence, poly, run));
    size_t at_lo, at_hi;
    bool lo_is_root, hi_is_root;
    bitroot_status status = br_sturm_variations(&at_lo, &lo_is_root, &sequence, lo, -1, run);
    if (status == BITROOT_OK)
        status = br_sturm_variations(&at_hi, &hi_is_root, &sequence, hi, 1, run);
    if (status == BITROOT_OK)
        *count = at_lo - at_hi + lo_is_root;
    br_sturm_clear(&sequence);
    return status;
}

/* A positive multiple of poly(x / q), for q > 0. */
static bitroot_status shrink(br_zpoly *poly, mpz_srcptr q, br_run *run) {
    const double growth = (double)(poly->length - 1) * (double)(mpz_sizeinbase(q, 2) - 1);
    BR_TRY(br_zpoly_check_size((double)poly->length, (double)br_zpoly_bits(poly) + growth,
                               run->error));
    mpz_t power;
    mpz_init_set_ui(power, 1);
    br_pace pace = {run, 0};
    bitroot_status status = BITROOT_OK;
    for (size_t i = poly->length - 1; i-- > 0 && status == BITROOT_OK;) {
        mpz_mul(power, power, q);
        mpz_mul(poly->at[i], poly->at[i], power);
        status = br_pace_step(&pace, mpz_size(poly->at[i]) * mpz_size(q));
    }
    mpz_clear(power);
    return status;
}

/* For start = p / q, a positive multiple of poly(start + x / q). */
static bitroot_status move_origin(br_zpoly *poly, mpq_srcptr start, br_run *run) {
    BR_TRY(shrink(poly, mpq_denref(start), run));
    return br_zpoly_shift(poly, mpq_numref(start), run);
}

static bitroot_status count_by_descartes(size_t *count, br_zpoly *poly, mpq_srcptr lo,
                                         mpq_srcptr hi, br_run *run) {
    *count = lo && hi ? 0 : poly->length - 1;
    if ((!lo && !hi) || (lo && hi && mpq_equal(lo, hi)))
        return BITROOT_OK;
    BR_TRY(move_origin(poly, lo ? lo : hi, run));
    if (!lo)
        br_zpoly_reflect(poly);
    if (lo && hi) {
        /* The interval is now (0, w), which reversal turns into (1 / w, infinity). */
        mpq_t start;
        mpq_init(start);
        mpq_sub(start, hi, lo);
        mpz_mul(mpq_numref(start), mpq_numref(start), mpq_denref(lo));
        mpq_canonicalize(start);
        mpq_inv(start, start);
        br_zpoly_reverse(poly);
        const bitroot_status status = move_origin(poly, start, run);
        mpq_clear(start);
        BR_TRY(status);
    }
    *count = br_zpoly_variations(poly);
    return BITROOT_OK;
}

/* The variations lost between the ends bound the roots in (lo, hi], so those at hi come off. */
static bitroot_status count_by_budan(size_t *count, br_zpoly *poly, mpq_srcptr lo, mpq_srcptr hi,
                                     br_run *run) {
    *count = 0;
    if (lo && hi && mpq_equal(lo, hi))
        return BITROOT_OK;
    br_zpoly at_hi = {0};
    bitroot_status status = hi ? br_zpoly_copy(&at_hi, poly, run->error) : BITROOT_OK;
    if (status == BITROOT_OK && hi)
        status = move_origin(&at_hi, hi, run);
    if (status == BITROOT_OK && lo)
        status = move_origin(poly, lo, run);
    if (status == BITROOT_OK) {
        const size_t roots_at_hi = br_zpoly_remove_zero_roots(&at_hi);
        const size_t at_lo = lo ? br_zpoly_variations(poly) : poly->length - 1;
        *count = at_lo - br_zpoly_variations(&at_hi) - roots_at_hi;
    }
    br_zpoly_clear(&at_hi);
    return status;
}

static bitroot_status count_with(counter *method, size_t *count, bitroot_poly *poly, mpq_srcptr lo,
                                 mpq_srcptr hi, const bitroot_options *options,
                                 bitroot_error *error) {
    *count = 0;
    if ((lo && mpz_sgn(mpq_denref(lo)) <= 0) || (hi && mpz_sgn(mpq_denref(hi)) <= 0))
        return BR_FAIL(error, BITROOT_BAD_INPUT, "an end's denominator is not positive");
    if (lo && hi && mpq_cmp(lo, hi) > 0)
        return BR_FAIL(error, BITROOT_BAD_INPUT, "the interval's lower end is above its upper end");
    br_run run;
    BR_TRY(br_exact_begin(&run, poly, options, error));
    br_zpoly copy = {0};
    size_t found = 0;
    bitroot_status status = br_zpoly_copy(&copy, &poly->integers, error);
    if (status == BITROOT_OK)
        status = method(&found, &copy, lo, hi, &run);
    if (status == BITROOT_OK)
        *count = found;
    br_zpoly_clear(&copy);
    return br_run_end(&run, status);
}

bitroot_status bitroot_sturm_count(size_t *count, bitroot_poly *poly, mpq_srcptr lo, mpq_srcptr hi,
                                   const bitroot_options *options, bitroot_error *error) {
    return count_with(count_by_sturm, count, poly, lo, hi, options, error);
}

bitroot_status bitroot_descartes_bound(size_t *bound, bitroot_poly *poly, mpq_srcptr lo,
                                       mpq_srcptr hi, const bitroot_options *options,
                                       bitroot_error *error) {
    return count_with(count_by_descartes, bound, poly, lo, hi, options, error);
}

bitroot_status bitroot_budan_fourier_bound(size_t *bound, bitroot_poly *poly, mpq_srcptr lo,
                                           mpq_srcptr hi, const bitroot_options *options,
                                           bitroot_error *error) {
    return count_with(count_by_budan, bound, poly, lo, hi, options, error);
}
