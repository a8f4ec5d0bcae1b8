/* Substitutions that move or scale coefficients without mixing them. */
#include <math.h>

#include "lib/zpoly/arithmetic.h"

void br_zpoly_reverse(br_zpoly *poly) {
    for (size_t i = 0; i < poly->length / 2; i++)
        mpz_swap(poly->at[i], poly->at[poly->length - 1 - i]);
    br_zpoly_normalise(poly);
}

void br_zpoly_reflect(br_zpoly *poly) {
    for (size_t i = 1; i < poly->length; i += 2)
        mpz_neg(poly->at[i], poly->at[i]);
}

bitroot_status br_zpoly_dilate(br_zpoly *poly, long k, bitroot_error *error) {
    if (poly->length > 1)
        BR_TRY(br_zpoly_check_size(1, fabs((double)k), error));
    long common = LONG_MAX, top = LONG_MIN;
    double terms = 0, total = 0;
    for (size_t i = 0; i < poly->length; i++) {
        if (mpz_sgn(poly->at[i]) == 0)
            continue;
        const long low = (long)mpz_scan1(poly->at[i], 0) + k * (long)i;
        const long high = (long)mpz_sizeinbase(poly->at[i], 2) + k * (long)i;
        common = low < common ? low : common;
        top = high > top ? high : top;
        terms++;
        total += (double)high;
    }
    if (terms == 0)
        return BITROOT_OK;
    BR_TRY(br_zpoly_check_size(1, (double)(top - common), error));
    BR_TRY(br_zpoly_check_size(terms, total / terms - (double)common, error));
    for (size_t i = 0; i < poly->length; i++) {
        const long shift = k * (long)i - common;
        if (shift > 0)
            mpz_mul_2exp(poly->at[i], poly->at[i], (mp_bitcnt_t)shift);
        else if (shift < 0)
            mpz_tdiv_q_2exp(poly->at[i], poly->at[i], (mp_bitcnt_t)-shift);
    }
    return BITROOT_OK;
}

size_t br_zpoly_remove_zero_roots(br_zpoly *poly) {
    size_t zeros = 0;
    while (zeros < poly->length && mpz_sgn(poly->at[zeros]) == 0)
        zeros++;
    poly->length -= zeros;
    for (size_t i = 0; zeros > 0 && i < poly->length; i++)
        mpz_swap(poly->at[i], poly->at[i + zeros]);
    return zeros;
}

size_t br_zpoly_stride(const br_zpoly *poly) {
    mp_limb_t stride = 0;
    for (mp_limb_t i = 1; i < poly->length && stride != 1; i++)
        if (mpz_sgn(poly->at[i]) != 0)
            stride = stride ? mpn_gcd_1(&i, 1, stride) : i;
    return stride;
}

void br_zpoly_deflate(br_zpoly *poly, size_t k) {
    if (poly->length == 0)
        return;
    poly->length = (poly->length - 1) / k + 1;
    for (size_t i = 1; i < poly->length; i++)
        mpz_swap(poly->at[i], poly->at[i * k]);
}

bitroot_status br_zpoly_inflate(br_zpoly *poly, size_t k, bitroot_error *error) {
    if (poly->length <= 1)
        return BITROOT_OK;
    const size_t degree = poly->length - 1;
    BR_TRY(br_zpoly_check_degree((double)degree * (double)k, error));
    BR_TRY(br_zpoly_resize(poly, degree * k + 1, error));
    for (size_t i = degree; i > 0; i--)
        mpz_swap(poly->at[i], poly->at[i * k]);
    return BITROOT_OK;
}
