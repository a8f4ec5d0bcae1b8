/* Two lanes: SSE2 on x86-64, NEON on ARM, and plain words elsewhere. */
#define LANES 2
#define LANES_FROM(k) (k), (k) + 1
#define TARGET

#include "lib/kernels/fixed_point.h"
#include "lib/kernels/floating_point.h"

const br_kernels br_kernels_portable = {LANES,        split_half,    split_at,   halve_pass,
                                        to_bernstein, split_doubles, read_signs, moment};
