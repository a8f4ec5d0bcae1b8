/* The slope at a root of a x^2 + b x + c is a square root of the discriminant, of the sign opposite
 * to sign_lo. GMP's square root is several times as fast as Newton's method in general. */
#include "algorithms/refine/newton.h"

void br_quadratic_narrow(br_bracket *bracket, const br_zpoly *poly, long unit) {
    mpz_srcptr a = poly->at[2], b = poly->at[1], c = poly->at[0];
    const long places = br_max(-unit, 0);
    br_dyadic root = {.exponent = -places - 1};
    mpz_t n;
    mpz_inits(root.mantissa, n, NULL);
    mpz_mul(n, a, c);
    mpz_mul_si(n, n, -4);
    mpz_addmul(n, b, b);
    br_mpz_shift(n, n, 2 * places);
    mpz_sqrt(root.mantissa, n);
    mpz_mul_si(root.mantissa, root.mantissa, -bracket->sign_lo);
    br_mpz_shift(n, b, places);
    mpz_sub(n, root.mantissa, n);
    mpz_tdiv_q(root.mantissa, n, a);

    /* The square root and the division are each off by less than half of 2^unit. The cuts go 2^unit
     * further, since the root may lie that far outside a bracket that was rounded inwards. */
    br_dyadic_add_long(&root, &root, -4, root.exponent);
    br_bracket_cut(bracket, &root, bracket->sign_lo);
    br_dyadic_add_long(&root, &root, 8, root.exponent);
    br_bracket_cut(bracket, &root, -bracket->sign_lo);
    mpz_clears(root.mantissa, n, NULL);
}
