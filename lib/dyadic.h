/* Dyadic numbers, and balls around them. Arithmetic is exact unless a name says otherwise. */
#ifndef BR_DYADIC_H
#define BR_DYADIC_H

#include <limits.h>

#include "bitroot/core.h"

/* mantissa * 2^exponent, in no particular normal form. */
typedef struct br_dyadic {
    mpz_t mantissa;
    long exponent;
} br_dyadic;

/* The exponent of zero, and so the error of an exact number. Small sums of it do not overflow. */
#define BR_ZERO_EXPONENT (LONG_MIN / 4)

/* A number within 2^error of `centre`. */
typedef struct br_ball {
    br_dyadic centre;
    long error;
} br_ball;

static inline void br_dyadic_init(br_dyadic *x) {
    mpz_init(x->mantissa);
    x->exponent = 0;
}

static inline void br_dyadic_clear(br_dyadic *x) {
    mpz_clear(x->mantissa);
}

#endif
