/* The inner loop of the Taylor shift by 1, on integers held as signed digits with room to spare. */
#ifndef BR_ZPOLY_SHIFT_KERNEL_H
#define BR_ZPOLY_SHIFT_KERNEL_H

#include <stddef.h>
#include <stdint.h>

/* Digits are at most 2^BR_SHIFT_DIGIT_BITS in size. A row at most doubles them, so they are at most
 * 2^62 after a pass; carrying then leaves them below 2^49 + 2^13. */
enum { BR_SHIFT_DIGIT_BITS = 50, BR_SHIFT_ROWS = 12, BR_SHIFT_GROUP = 4 };

/* A column holds `lanes` neighbouring digits of each coefficient, one vector for each, aligned.
 *
 * A pass does BR_SHIFT_ROWS rows of Horner's rule on it. Row r adds to each coefficient from
 * BR_SHIFT_ROWS - 1 - r upwards the one above, as that was before the row. The first `length`
 * coefficients, rounded up to whole groups, are written, and BR_SHIFT_ROWS more are read.
 * carries[i] comes in from the column below, and is replaced by the carry for the column above. */
typedef void br_shift_pass(int64_t *column, int64_t *carries, size_t length);

typedef struct br_shift_kernel {
    br_shift_pass *pass;
    size_t lanes;
} br_shift_kernel;

br_shift_kernel br_shift_kernel_choose(void);

#endif
