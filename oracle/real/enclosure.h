/* A centre and a radius around a real number. Arithmetic costs one GMP operation on the centres,
 * half of what two interval ends would, and reads no more of an operand than matters.
 *
 * Each operation encloses every result that its operands allow, and adds an error of a few units
 * in bit `precision` of the result (of the larger operand, for a sum). No output may be an input.
 */
#ifndef BR_REAL_ENCLOSURE_H
#define BR_REAL_ENCLOSURE_H

#include "oracle/real/bound.h"

typedef struct br_enclosure {
    br_dyadic centre;
    br_bound radius;
} br_enclosure;

static inline bool br_enclosure_is_exact(const br_enclosure *x) {
    return !x->radius.mantissa;
}

static inline bool br_enclosure_is_zero(const br_enclosure *x) {
    return br_enclosure_is_exact(x) && !mpz_sgn(x->centre.mantissa);
}

/* The radius is at most 2^error. */
static inline long br_enclosure_error(const br_enclosure *x) {
    return br_bound_log2(x->radius);
}

/* Every member is at most 2^top in size. */
static inline long br_enclosure_top(const br_enclosure *x) {
    return br_bound_log2(br_bound_add(br_bound_above(&x->centre), x->radius));
}

/* At most the distance of any member from zero. */
static inline br_bound br_enclosure_gap(const br_enclosure *x) {
    return br_bound_sub_down(br_bound_below(&x->centre), x->radius);
}

/* The sign that all members share, or 0. */
static inline int br_enclosure_sign(const br_enclosure *x) {
    return br_enclosure_gap(x).mantissa ? mpz_sgn(x->centre.mantissa) : 0;
}

/* A view shares the limbs of its source: it is neither written nor cleared. */
br_enclosure br_enclosure_view(mpz_srcptr mantissa, long exponent);

/* A view of `x` without its low limbs, which adds at most 2^floor to the radius. */
br_enclosure br_enclosure_cut(const br_enclosure *x, long floor);

/* A view of `x` that keeps `precision` bits, or all that are significant. */
br_enclosure br_enclosure_shorten(const br_enclosure *x, long precision);

void br_enclosure_set(br_enclosure *out, const br_enclosure *x);

/* a + sign * b, where `sign` is 1 or -1. */
void br_enclosure_add(br_enclosure *out, const br_enclosure *a, int sign, const br_enclosure *b,
                      long precision);
void br_enclosure_mul(br_enclosure *out, const br_enclosure *a, const br_enclosure *b,
                      long precision);

/* a + b * c, of views that are already cut. It rounds nothing. */
void br_enclosure_add_product(br_enclosure *out, const br_enclosure *a, const br_enclosure *b,
                              const br_enclosure *c);

/* These return false and write nothing if `b` may be zero, or `x` may not be positive. */
bool br_enclosure_div(br_enclosure *out, const br_enclosure *a, const br_enclosure *b,
                      long precision);
bool br_enclosure_sqrt(br_enclosure *out, const br_enclosure *x, long precision);

/* Around [lo, hi], and barely wider; if lo = hi, with a radius of at most 2^error. */
void br_enclosure_from_bounds(br_enclosure *out, mpq_srcptr lo, mpq_srcptr hi, long error);

/* These need MPFR's widest exponent range. `interval` is bounded and not empty. */
void br_enclosure_from_mpfi(br_enclosure *out, mpfi_srcptr interval);
void br_enclosure_to_mpfi(mpfi_ptr interval, const br_enclosure *x);

#endif
