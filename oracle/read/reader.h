#ifndef BR_READ_READER_H
#define BR_READ_READER_H

#include "bitroot/read.h"
#include "lib/run.h"

/* All zero bytes is the defaults. */
struct bitroot_reader {
    bitroot_format format;
    bitroot_order order;
    bitroot_basis basis;
    bitroot_decimal_mark decimal_mark;
    bitroot_real *lo, *hi;           /* NULL for the basis's usual end */
    long max_degree, max_total_bits; /* 0 for the stated limit */
    bitroot_warning_fn warn;
    void *warn_user;
    br_budget budget;
};

/* Refuses settings that are out of range. */
bitroot_status br_reader_check(const bitroot_reader *reader, bitroot_error *error);

#endif
