/* The caller's floating-point and MPFR state, set aside for the length of a call. */
#ifndef BR_HOST_H
#define BR_HOST_H

#include "bitroot/core.h"

#ifdef __x86_64__
#include <xmmintrin.h>

/* Doubles live in SSE here, and its one register is far cheaper to swap than a whole fenv_t. */
typedef unsigned br_float_state;

/* Saves the state, then rounds to nearest with denormals on and traps off. */
static inline void br_float_enter(br_float_state *saved) {
    const unsigned standard = 0x1f80, flags = 0x3f;
    *saved = _mm_getcsr();
    if ((*saved & ~flags) != standard)
        _mm_setcsr(standard);
}

static inline void br_float_leave(const br_float_state *saved) {
    if (_mm_getcsr() != *saved)
        _mm_setcsr(*saved);
}
#else
#include <fenv.h>

typedef fenv_t br_float_state;

static inline void br_float_enter(br_float_state *saved) {
    fegetenv(saved);
    fesetenv(FE_DFL_ENV);
}

static inline void br_float_leave(const br_float_state *saved) {
    fesetenv(saved);
}
#endif

typedef struct br_host {
    br_float_state floats;
    mpfr_flags_t flags;
    mpfr_exp_t emin, emax;
} br_host;

/* As br_float_enter, and also opens MPFR's exponent range as wide as it goes. */
static inline void br_host_enter(br_host *saved) {
    br_float_enter(&saved->floats);
    saved->flags = mpfr_flags_save();
    saved->emin = mpfr_get_emin();
    saved->emax = mpfr_get_emax();
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
}

static inline void br_host_leave(const br_host *saved) {
    mpfr_set_emin(saved->emin);
    mpfr_set_emax(saved->emax);
    mpfr_flags_restore(saved->flags, MPFR_FLAGS_ALL);
    br_float_leave(&saved->floats);
}

#endif
