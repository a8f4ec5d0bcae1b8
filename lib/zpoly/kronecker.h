/* Kronecker substitution: a polynomial as its value at 2^width, so that GMP does the long work. */
#ifndef BR_ZPOLY_KRONECKER_H
#define BR_ZPOLY_KRONECKER_H

#include "lib/zpoly/arithmetic.h"

/* poly(2^width). Every coefficient has at most `width` bits. */
void br_zpoly_pack(mpz_ptr value, const br_zpoly *poly, size_t width);

/* A polynomial with that value and no coefficient larger than 2^(width - 1), for width > 1. So it
 * undoes the packing of one whose coefficients have fewer than `width` bits. */
bitroot_status br_zpoly_unpack(br_zpoly *poly, mpz_srcptr value, size_t width,
                               bitroot_error *error);

/* A bound on the bits in a coefficient of a b. */
size_t br_zpoly_product_bits(const br_zpoly *a, const br_zpoly *b);

/* A rough cost, in products of limbs, of multiplying integers of a and b limbs. */
double br_product_cost(double a, double b);

#endif
