/* Sturm sequences. Each member is made primitive, so no sequence over the integers is smaller. */
#ifndef BR_EXACT_STURM_H
#define BR_EXACT_STURM_H

#include "lib/zpoly/arithmetic.h"

/* All zero bytes is an empty sequence. */
typedef struct br_sturm {
    br_zpoly *at;
    size_t count;
} br_sturm;

/* Fills an empty sequence, for a square-free polynomial. After a failure it is empty. */
bitroot_status br_sturm_build(br_sturm *sequence, const br_zpoly *poly, br_run *run);
void br_sturm_clear(br_sturm *sequence);

/* The changes of sign at x, or for NULL at infinity on the given side; and whether x is a root.
 * The roots in (a, b] are the changes at a less those at b. */
bitroot_status br_sturm_variations(size_t *variations, bool *is_root, const br_sturm *sequence,
                                   mpq_srcptr x, int side, br_run *run);

#endif
