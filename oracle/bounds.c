/* What the sizes and signs of the coefficients say about the roots. */
#include <math.h>

#include "oracle/oracle.h"

br_reign br_oracle_reign(const br_oracle *oracle, size_t corner) {
    const size_t k = oracle->corners[corner];
    const br_size *size = &oracle->sizes[k];
    const double least = fabs(size->lead) - size->slack;
    br_reign reign = {BR_ZERO_EXPONENT, -BR_ZERO_EXPONENT, least > 0x1p-20};

    /* At 2^margin from the slopes on both sides, the other terms form two geometric series that add
     * up to less than 2 / (2^margin - 1) in units of this one's height. */
    long margin = 3;
    while (reign.proved && least * (double)((1L << margin) - 1) < 2.001)
        margin++;
    if (corner > 0) {
        const size_t before = oracle->corners[corner - 1];
        reign.from =
            margin + br_ceil_div(oracle->sizes[before].height - size->height,
                                 (long)(oracle->terms[k].power - oracle->terms[before].power));
    }
    if (corner + 1 < oracle->corner_count) {
        const size_t after = oracle->corners[corner + 1];
        reign.to = br_floor_div(size->height - oracle->sizes[after].height,
                                (long)(oracle->terms[after].power - oracle->terms[k].power)) -
                   margin;
    }
    return reign;
}

size_t br_oracle_variations(const br_oracle *oracle, int side) {
    size_t variations = 0;
    int previous = 0;
    for (size_t k = 0; k < oracle->count; k++) {
        const int sign = br_oracle_sign(oracle, k) * (oracle->terms[k].power % 2 ? side : 1);
        if (sign == 0)
            return SIZE_MAX;
        variations += sign == -previous;
        previous = sign;
    }
    return variations;
}
