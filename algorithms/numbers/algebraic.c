/* Gcds and square-free factors with algebraic coefficients. */
#include "algorithms/numbers/algebraic.h"

#include <math.h>

#include "algorithms/numbers/rpoly.h"
#include "lib/zpoly/gcd.h"

static bitroot_status integer_gcd(bitroot_poly **gcd, const bitroot_poly *a, const bitroot_poly *b,
                                  br_run *run) {
    br_zpoly integers = {0};
    bitroot_status status = br_zpoly_gcd(&integers, &a->integers, &b->integers, run);
    if (status == BITROOT_OK)
        status = br_poly_from_zpoly(gcd, &integers, run->error);
    br_zpoly_clear(&integers);
    return status;
}

/* `a` is not zero. The origin is to be freed, even after a failure. */
static bitroot_status make_dividend(br_dividend *dividend, const br_rpoly *a, const br_rpoly *b,
                                    br_run *run) {
    dividend->lead = br_rpoly_lead(a);
    BR_TRY(br_origin_extend(&dividend->origin, a->at, a->length, run->error));
    BR_TRY(br_origin_extend(&dividend->origin, b->at, b->length, run->error));
    return br_origin_separation(&dividend->separation, dividend->origin, run);
}

static bitroot_status gcd_of_reals(bitroot_poly **gcd, const br_rpoly *a, const br_rpoly *b,
                                   br_run *run) {
    if (!a->length || !b->length)
        return bitroot_poly_from_reals(gcd, a->length ? a->at : b->at, a->length + b->length,
                                       run->error);
    br_dividend dividend = {0};
    br_rpoly common = {0};
    bitroot_status status = make_dividend(&dividend, a, b, run);
    if (status == BITROOT_OK)
        status = br_rpoly_gcd(&common, a, b, dividend.separation, run);
    if (status == BITROOT_OK)
        status = br_rpoly_settle(&common, &dividend, run->error);
    if (status == BITROOT_OK)
        status = bitroot_poly_from_reals(gcd, common.at, common.length, run->error);
    bitroot_real_free(dividend.origin);
    br_rpoly_clear(&common);
    return status;
}

bitroot_status br_algebraic_gcd(bitroot_poly **gcd, bitroot_poly *a, bitroot_poly *b, br_run *run) {
    *gcd = NULL;
    if (!a->reals && !b->reals)
        return integer_gcd(gcd, a, b, run);
    br_rpoly first = {0}, second = {0};
    bitroot_status status = br_rpoly_from_poly(&first, a, run);
    if (status == BITROOT_OK)
        status = br_rpoly_from_poly(&second, b, run);
    if (status == BITROOT_OK)
        status = gcd_of_reals(gcd, &first, &second, run);
    br_rpoly_clear(&first);
    br_rpoly_clear(&second);
    return status;
}

/* Musser's algorithm, in which every polynomial divides the input and so shares its bound. At
 * multiplicity m, `distinct` has once each root of multiplicity m or more, and `excess` has it m
 * times fewer than the input does. */
typedef struct musser {
    br_dividend dividend;
    br_rpoly distinct, excess, repeated, scratch;
} musser;

static bitroot_status push_factor(br_factors *factors, const br_rpoly *factor, size_t multiplicity,
                                  bitroot_error *error) {
    bitroot_poly *poly;
    BR_TRY(bitroot_poly_from_reals(&poly, factor->at, factor->length, error));
    poly->squarefree = true;
    const bitroot_status status = br_factors_push(factors, poly, multiplicity, error);
    bitroot_poly_free(poly);
    return status;
}

/* Replaces `poly` by its quotient by `divisor`. */
static bitroot_status take_out(musser *state, br_rpoly *poly, const br_rpoly *divisor,
                               br_run *run) {
    br_rpoly_clear(&state->scratch);
    BR_TRY(br_rpoly_divide(&state->scratch, poly, divisor, run));
    br_rpoly_swap(poly, &state->scratch);
    return br_rpoly_settle(poly, &state->dividend, run->error);
}

static bitroot_status find_repeated(musser *state, br_run *run) {
    br_rpoly_clear(&state->repeated);
    /* Every root of `excess` is one of `distinct`. */
    if (state->excess.length == 2)
        return br_rpoly_copy(&state->repeated, &state->excess, run->error);
    /* The coefficients of a factor of degree d sum to at most 2^d times those of the input. */
    br_separation separation = state->dividend.separation;
    separation.height +=
        (double)br_larger((long)state->distinct.length, (long)state->excess.length);
    BR_TRY(br_rpoly_gcd(&state->repeated, &state->distinct, &state->excess, separation, run));
    return br_rpoly_settle(&state->repeated, &state->dividend, run->error);
}

static bitroot_status split_by_multiplicity(br_factors *factors, musser *state, br_run *run) {
    size_t multiplicity = 1;
    for (; state->excess.length > 1 && state->distinct.length > 2; multiplicity++) {
        BR_TRY(find_repeated(state, run));
        BR_TRY(take_out(state, &state->excess, &state->repeated, run));
        if (state->repeated.length == state->distinct.length)
            continue;
        BR_TRY(take_out(state, &state->distinct, &state->repeated, run));
        BR_TRY(push_factor(factors, &state->distinct, multiplicity, run->error));
        br_rpoly_swap(&state->distinct, &state->repeated);
    }
    return push_factor(factors, &state->distinct, multiplicity + state->excess.length - 1,
                       run->error);
}

static bitroot_status decompose(br_factors *factors, musser *state, bitroot_poly *poly,
                                br_run *run) {
    BR_TRY(br_rpoly_from_poly(&state->distinct, poly, run));
    if (state->distinct.length < 2)
        return BITROOT_OK;
    BR_TRY(make_dividend(&state->dividend, &state->distinct, &state->excess, run));
    BR_TRY(br_rpoly_derivative(&state->scratch, &state->distinct, run->error));
    br_separation with_derivative = state->dividend.separation;
    with_derivative.height += log2((double)poly->length);
    BR_TRY(br_rpoly_gcd(&state->excess, &state->distinct, &state->scratch, with_derivative, run));
    if (state->excess.length == 1 && state->distinct.length == poly->length) {
        poly->squarefree = true;
        return br_factors_push(factors, poly, 1, run->error);
    }
    BR_TRY(br_rpoly_settle(&state->excess, &state->dividend, run->error));
    BR_TRY(take_out(state, &state->distinct, &state->excess, run));
    return split_by_multiplicity(factors, state, run);
}

bitroot_status br_algebraic_squarefree(br_factors *factors, bitroot_poly *poly, br_run *run) {
    musser state = {0};
    const bitroot_status status = decompose(factors, &state, poly, run);
    bitroot_real_free(state.dividend.origin);
    br_rpoly_clear(&state.distinct);
    br_rpoly_clear(&state.excess);
    br_rpoly_clear(&state.repeated);
    br_rpoly_clear(&state.scratch);
    return status;
}
