/* Classical tools in exact arithmetic, for real polynomials with rational coefficients.
 *
 * Other real coefficients give BITROOT_NEEDS_EXACT. Complex coefficients and the zero polynomial
 * are bad input. Only the budgets are read from the options, unless a contract says more. A
 * rational must be in canonical form. */
#ifndef BITROOT_EXACT_H
#define BITROOT_EXACT_H

#include "core.h"

/* The number of distinct real roots in the closed interval [lo, hi], by Sturm's theorem. NULL
 * stands for an infinite end, and lo > hi is bad input. The budget of bits limits the coefficients
 * of the Sturm sequence. */
BITROOT_API bitroot_status bitroot_sturm_count(size_t *count, bitroot_poly *poly, mpq_srcptr lo,
                                               mpq_srcptr hi, const bitroot_options *options,
                                               bitroot_error *error);

/* Bounds on the number of roots in the open interval (lo, hi), counted with multiplicity; the ends
 * are as above. Each exceeds that number by an even amount, so 0 and 1 are exact. Descartes' bound
 * is never the larger of the two, and is the degree on the whole line. */
BITROOT_API bitroot_status bitroot_descartes_bound(size_t *bound, bitroot_poly *poly, mpq_srcptr lo,
                                                   mpq_srcptr hi, const bitroot_options *options,
                                                   bitroot_error *error);
BITROOT_API bitroot_status bitroot_budan_fourier_bound(size_t *bound, bitroot_poly *poly,
                                                       mpq_srcptr lo, mpq_srcptr hi,
                                                       const bitroot_options *options,
                                                       bitroot_error *error);

/* For a_n x^n + ... + a_0, taken with a_n > 0. A formula with radicals is rounded up to a power of
 * two. The first two bound the size of every root, complex ones too. */
typedef enum bitroot_bound_rule {
    BITROOT_BOUND_CAUCHY = 0, /* 1 + max |a_i| / a_n, over i < n */
    BITROOT_BOUND_KNUTH = 1,  /* 2 max |a_(n-i) / a_n|^(1/i) */
    /* max |m a_(n-i) / a_n|^(1/i), over the m negative coefficients */
    BITROOT_BOUND_CAUCHY_POSITIVE = 2,
    /* 1 + the largest negative coefficient's size / the sum of the positive ones; bad input if the
     * coefficients change sign more than once */
    BITROOT_BOUND_ONE_VARIATION = 3,
    /* Akritas, Strzebonski and Vigklas: each negative term against a positive one before it */
    BITROOT_BOUND_ASV = 4,
    /* Dai and Xia: the least power of two at which no partial sum of Horner's rule is negative.
     * It is never above CAUCHY_POSITIVE or ASV. */
    BITROOT_BOUND_LOGCF = 5
} bitroot_bound_rule;

/* With `side` 1, a number >= 0 that no real root is above. With `side` -1, the rule is applied to
 * poly(-x), for a number <= 0 that no real root is below. The bound may itself be a root. All but
 * the first two rules give 0 if there is no change of sign. */
BITROOT_API bitroot_status bitroot_root_bound(mpq_ptr bound, bitroot_poly *poly,
                                              bitroot_bound_rule rule, int side,
                                              const bitroot_options *options, bitroot_error *error);

/* Mahler's bound: distinct roots, complex ones too, are more than 2^-bits apart. With m the degree
 * of the primitive square-free part, and s the sum of the sizes of its coefficients, 2^-bits is at
 * most sqrt(3) m^(-(m+2)/2) s^(1-m). It gives 0 bits when m < 2. */
BITROOT_API bitroot_status bitroot_separation_bound(long *bits, bitroot_poly *poly,
                                                    const bitroot_options *options,
                                                    bitroot_error *error);

/* The square-free decomposition: `poly` is a constant times the product of the factors, each to the
 * power of its multiplicity. They are square-free, coprime and not constant, and have coprime
 * integer coefficients with a positive one on top. Multiplicities strictly ascend. */
typedef struct bitroot_factors bitroot_factors;

BITROOT_API bitroot_status bitroot_squarefree(bitroot_factors **factors, bitroot_poly *poly,
                                              const bitroot_options *options, bitroot_error *error);
BITROOT_API void bitroot_factors_free(bitroot_factors *factors);
BITROOT_API size_t bitroot_factors_count(const bitroot_factors *factors);

/* The factor at `index`, which belongs to `factors`, or NULL past the last. */
BITROOT_API bitroot_poly *bitroot_factors_at(bitroot_factors *factors, size_t index);

/* The multiplicity of that factor, or 0 past the last. */
BITROOT_API size_t bitroot_factors_multiplicity(const bitroot_factors *factors, size_t index);

/* As bitroot_root_refine, to the bits and digits of the options, but by plain bisection with exact
 * signs: one bit a step. A midpoint that is the root makes it exact. Whatever the status, the
 * interval still isolates the root. */
BITROOT_API bitroot_status bitroot_root_bisect(bitroot_root *root, const bitroot_options *options,
                                               bitroot_error *error);

#endif
