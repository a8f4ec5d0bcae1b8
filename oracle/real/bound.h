/* Non-negative bounds of 31 bits and any exponent, for radii. Results are rounded up unless the
 * name says otherwise, and powers of two stay exact. */
#ifndef BR_REAL_BOUND_H
#define BR_REAL_BOUND_H

#include "lib/dyadic.h"

/* mantissa * 2^exponent, with 2^30 < mantissa <= 2^31, or BR_BOUND_ZERO. */
typedef struct br_bound {
    uint64_t mantissa;
    long exponent;
} br_bound;

#define BR_BOUND_BITS 31
#define BR_BOUND_ZERO ((br_bound){0, BR_ZERO_EXPONENT - BR_BOUND_BITS})

static inline br_bound br_bound_make(uint64_t mantissa, long exponent) {
    if (!mantissa)
        return BR_BOUND_ZERO;
    const long excess = br_bit_length(mantissa - 1) - BR_BOUND_BITS;
    mantissa = excess > 0 ? ((mantissa - 1) >> excess) + 1 : mantissa << -excess;
    return (br_bound){mantissa, exponent + excess};
}

static inline br_bound br_bound_power(long exponent) {
    return (br_bound){UINT64_C(1) << BR_BOUND_BITS, exponent - BR_BOUND_BITS};
}

/* The least k with a <= 2^k; BR_ZERO_EXPONENT for zero. */
static inline long br_bound_log2(br_bound a) {
    return a.exponent + BR_BOUND_BITS;
}

static inline br_bound br_bound_add(br_bound a, br_bound b) {
    const br_bound large = a.exponent < b.exponent ? b : a, small = a.exponent < b.exponent ? a : b;
    const long apart = large.exponent - small.exponent;
    if (!small.mantissa)
        return large;
    if (apart > BR_BOUND_BITS)
        return br_bound_make(large.mantissa + 1, large.exponent);
    return br_bound_make((large.mantissa << apart) + small.mantissa, small.exponent);
}

static inline br_bound br_bound_mul(br_bound a, br_bound b) {
    return br_bound_make(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

/* `b` is not zero. */
static inline br_bound br_bound_div(br_bound a, br_bound b) {
    const uint64_t quotient = ((a.mantissa << 32) + b.mantissa - 1) / b.mantissa;
    return br_bound_make(quotient, a.exponent - b.exponent - 32);
}

/* At most a - b, or zero. */
static inline br_bound br_bound_sub_down(br_bound a, br_bound b) {
    const long apart = a.exponent - b.exponent;
    if (!b.mantissa)
        return a;
    if (apart > BR_BOUND_BITS)
        return br_bound_make(a.mantissa - 1, a.exponent);
    if (apart < 0 || a.mantissa << apart <= b.mantissa)
        return BR_BOUND_ZERO;
    const uint64_t difference = (a.mantissa << apart) - b.mantissa;
    const long excess = br_bit_length(difference >> BR_BOUND_BITS);
    return br_bound_make(difference >> excess, b.exponent + excess);
}

/* More than |x|, by at most one unit of the mantissa; zero for zero. */
static inline br_bound br_bound_above(const br_dyadic *x) {
    const mp_size_t size = (mp_size_t)mpz_size(x->mantissa);
    if (!size)
        return BR_BOUND_ZERO;
    const uint64_t high = mpz_getlimbn(x->mantissa, size - 1);
    const uint64_t low = mpz_getlimbn(x->mantissa, size - 2);
    const int zeros = __builtin_clzll(high);
    const uint64_t head = high << zeros | low >> 1 >> (63 - zeros);
    return (br_bound){(head >> (64 - BR_BOUND_BITS)) + 1,
                      x->exponent + 64 * size - zeros - BR_BOUND_BITS};
}

/* At most |x|. */
static inline br_bound br_bound_below(const br_dyadic *x) {
    const br_bound above = br_bound_above(x);
    return above.mantissa ? br_bound_make(above.mantissa - 1, above.exponent) : above;
}

#endif
