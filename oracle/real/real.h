/* What the rest of the library asks of a real number. */
#ifndef BR_REAL_H
#define BR_REAL_H

#include "bitroot/real.h"
#include "lib/dyadic.h"
#include "lib/run.h"

/* Takes one more reference, to give back with bitroot_real_free. Returns `x`, which may be NULL. */
bitroot_real *br_real_retain(bitroot_real *x);

/* The value, if `x` is known to be rational without any evaluation; otherwise NULL. */
mpq_srcptr br_real_rational(const bitroot_real *x);

/* Whether `x` is known to be algebraic, so that br_real_sign always decides. Constant time. */
bool br_real_is_algebraic(const bitroot_real *x);

/* One cheap look at `x`, aimed at 64 significant bits. After cancellation the ball may hold 0. */
bitroot_status br_real_estimate(br_ball *ball, bitroot_real *x, br_run *run);

/* A ball around `x` with ball->error <= error. If the source has no more bits, or the budget ends
 * first, the status is still BITROOT_OK and the ball is the best to be had. */
bitroot_status br_real_approximate(br_ball *ball, bitroot_real *x, long error, br_run *run);

/* The sign of `x`, zero included: intervals first, then a proof if `x` is algebraic, and otherwise
 * BITROOT_UNDECIDED at the end of the budget. */
bitroot_status br_real_sign(int *sign, bitroot_real *x, br_run *run);

#endif
