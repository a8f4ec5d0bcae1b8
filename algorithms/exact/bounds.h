/* Upper bounds on roots, for a polynomial that is not zero. bitroot/exact.h gives the formulas. */
#ifndef BR_EXACT_BOUNDS_H
#define BR_EXACT_BOUNDS_H

#include "lib/dyadic.h"
#include "lib/zpoly/arithmetic.h"

/* Each returns e for the bound 2^e, or BR_ZERO_EXPONENT for the bound 0. */
typedef long br_bound_fn(const br_zpoly *poly);

/* Strict, and on the size of every root that is not 0. */
br_bound_fn br_knuth_bound;

/* On the positive roots, and not strict. */
br_bound_fn br_cauchy_positive_bound, br_asv_bound, br_logcf_bound;

/* br_logcf_bound if that is at most 0, and otherwise 1, which is then no bound. Far cheaper. */
br_bound_fn br_logcf_bound_if_small;

void br_cauchy_bound(mpq_ptr bound, const br_zpoly *poly);

/* For at most one change of sign. */
void br_one_variation_bound(mpq_ptr bound, const br_zpoly *poly);

/* 2^exponent, or 0 for BR_ZERO_EXPONENT. */
void br_bound_value(mpq_ptr bound, long exponent);

#endif
