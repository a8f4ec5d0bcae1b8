/* A root as a number: its interval, its digits, and predicates on it. */
#ifndef BITROOT_ROOT_H
#define BITROOT_ROOT_H

#include "core.h"

/* A root that outlives its search. Only copies are passed to bitroot_root_free. */
BITROOT_API bitroot_status bitroot_root_copy(bitroot_root **copy, const bitroot_root *root,
                                             bitroot_error *error);
BITROOT_API void bitroot_root_free(bitroot_root *root);

/* The ends of the isolating interval, which belong to the root and change as it is refined. Equal
 * ends are the root itself. Otherwise it lies strictly between them, and neither is a root. */
BITROOT_API mpq_srcptr bitroot_root_lo(const bitroot_root *root);
BITROOT_API mpq_srcptr bitroot_root_hi(const bitroot_root *root);

BITROOT_API size_t bitroot_root_multiplicity(const bitroot_root *root);

/* Refines the root to the bits and digits that the options ask for. */
BITROOT_API bitroot_status bitroot_root_refine(bitroot_root *root, const bitroot_options *options,
                                               bitroot_error *error);

/* The root, correctly rounded; to MPFR at the precision of `value`. */
BITROOT_API bitroot_status bitroot_root_to_double(double *value, bitroot_root *root,
                                                  mpfr_rnd_t rounding,
                                                  const bitroot_options *options,
                                                  bitroot_error *error);
BITROOT_API bitroot_status bitroot_root_to_mpfr(mpfr_ptr value, bitroot_root *root,
                                                mpfr_rnd_t rounding, const bitroot_options *options,
                                                bitroot_error *error);

/* The root to `digits` significant decimal digits, within one unit of the last, as a string to
 * release with free(). */
BITROOT_API bitroot_status bitroot_root_to_decimal(char **text, bitroot_root *root, long digits,
                                                   const bitroot_options *options,
                                                   bitroot_error *error);

#endif
