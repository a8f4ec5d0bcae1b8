#include "algorithms/bitstream/search.h"
#include "lib/scalar.h"

#define LEVELS_AT_THREE_QUARTERS 2.41 /* 1 / log2(4/3) */

static long always_fine(long attempt, long most_bits) {
    (void)attempt;
    return most_bits;
}

static long coarse_first(long attempt, long most_bits) {
    return br_min(attempt + 1, most_bits);
}

static long always_half(long attempt, long most_bits) {
    (void)attempt;
    (void)most_bits;
    return 1;
}

bitroot_status br_isolate_rndl(bitroot_roots *roots, const br_problem *problem, br_run *run) {
    static const br_policy policy = {4, 10, LEVELS_AT_THREE_QUARTERS, false, always_fine};
    return br_bitstream_search(roots, problem, &policy, run);
}

bitroot_status br_isolate_rndl_bias(bitroot_roots *roots, const br_problem *problem, br_run *run) {
    static const br_policy policy = {4, 10, LEVELS_AT_THREE_QUARTERS, false, coarse_first};
    return br_bitstream_search(roots, problem, &policy, run);
}

bitroot_status br_isolate_rndg(bitroot_roots *roots, const br_problem *problem, br_run *run) {
    static const br_policy policy = {3, 8, 1, true, always_half};
    return br_bitstream_search(roots, problem, &policy, run);
}
