/* A specimen p presented as c p(x / s), through each kind of source. */
#ifndef TESTS_DISGUISE_H
#define TESTS_DISGUISE_H

#include "tests/support/specimen.h"

typedef enum disguise {
    DISGUISE_NONE,           /* the integers themselves */
    DISGUISE_ALGEBRAIC,      /* numbers, with c = sqrt(3) */
    DISGUISE_TRANSCENDENTAL, /* numbers, with c = e */
    DISGUISE_MPFI,           /* a callback, with the same c */
    DISGUISE_WORST,          /* a fixed-point callback that errs by all that it may; c = 1 */
    DISGUISE_MEASURED,       /* intervals of limited accuracy; c = 1 */
    DISGUISES
} disguise;

/* The state of a callback, which must outlive its polynomial. */
typedef struct source {
    const specimen *specimen;
    ulong errors;        /* picks the direction of each error */
    long calls, fail_at; /* it fails at that call, counted from 1; never at 0 */
} source;

/* Chooses the specimen's stretch, sets up `from`, and builds the polynomial. */
bitroot_poly *disguised(specimen *s, disguise how, source *from);

#endif
