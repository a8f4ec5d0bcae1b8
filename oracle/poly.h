/* A polynomial: its source of coefficients, and what is known of them exactly. The searches read
 * it through oracle/oracle.h. */
#ifndef BR_POLY_H
#define BR_POLY_H

#include "bitroot/poly.h"
#include "lib/run.h"
#include "lib/zpoly.h"

typedef struct br_factor {
    bitroot_poly *poly;
    size_t multiplicity;
} br_factor;

/* A list that owns a reference to each of its polynomials. All zero bytes is the empty list. */
typedef struct br_factors {
    br_factor *at;
    size_t count;
} br_factors;

struct bitroot_poly {
    size_t references;
    size_t length;
    bitroot_real **reals;    /* the coefficients, or NULL if they are rational... */
    br_zpoly integers;       /* ...and so equal to these, normalised... */
    mpz_t denominator;       /* ...over this positive number */
    bitroot_poly *imaginary; /* or NULL; `length` counts the real part alone */
    br_factors written;      /* if not empty, a constant multiple is the product of these */
    bool algebraic;          /* every coefficient is rational or algebraic */
    bool squarefree;         /* proved to have no multiple root */
    struct br_cache *cache;
};

/* Takes the coefficients out of `integers`, which is left empty, even on failure. The denominator
 * is 1. */
bitroot_status br_poly_from_zpoly(bitroot_poly **poly, br_zpoly *integers, bitroot_error *error);

/* The polynomial with the `length` coefficients of `poly` from x^first on. */
bitroot_status br_poly_slice(bitroot_poly **slice, bitroot_poly *poly, size_t first, size_t length,
                             bitroot_error *error);

/* Takes one more reference, to give back with bitroot_poly_free. */
static inline bitroot_poly *br_poly_retain(bitroot_poly *poly) {
    poly->references++;
    return poly;
}

/* Appends `poly`, with a reference of the list's own. */
bitroot_status br_factors_push(br_factors *factors, bitroot_poly *poly, size_t multiplicity,
                               bitroot_error *error);
void br_factors_clear(br_factors *factors);

#endif
