/* Cut points that split a half line into windows of growing width, so that a search for the first
 * root meets few others. They are a guess: no answer depends on where they fall. */
#ifndef BR_WINDOWS_H
#define BR_WINDOWS_H

#include "oracle/poly.h"

typedef struct br_windows {
    mpq_t cut;
    mpq_t limit; /* cuts stay below it, if `limited` */
    bool limited, from_infinity;
    long scale, log_length; /* log2 of a typical root, and of the polynomial's length */
    long step, last_step;   /* log2 of the width of the next window, and of the widest */
} br_windows;

/* For a search of [lo, hi], where NULL is an infinite end. Whatever the status, clear it. */
bitroot_status br_windows_init(br_windows *windows, bitroot_poly *poly, bitroot_real *lo,
                               bitroot_real *hi, br_run *run);
void br_windows_clear(br_windows *windows);

/* Advances `cut`, strictly inside the interval. Returns false when one window should take the
 * rest. */
bool br_windows_next(br_windows *windows);

#endif
