/* GMP's generator, for tests that draw its numbers. A fixture initialises and clears it. */
#ifndef TESTS_DRAWS_H
#define TESTS_DRAWS_H

#include <gmp.h>

static gmp_randstate_t generator;

/* Uniform from 0 to bound - 1. */
static inline long below(long bound) {
    return (long)gmp_urandomm_ui(generator, (unsigned long)bound);
}

#endif
