/* Checking what a reader made of a text. */
#ifndef TESTS_READING_H
#define TESTS_READING_H

#include "tests/support/suite.h"

/* A text and its exact coefficients from the constant term up, as in "-2 0 1/3". Imaginary parts
 * follow a bar, as in "0 1|2". */
typedef struct reading {
    const char *text, *coefficients;
} reading;

/* A text, the place of its fault, and a part of the message. */
typedef struct refusal {
    const char *text;
    size_t line, column;
    const char *cause;
} refusal;

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

void assert_coefficients(bitroot_poly *poly, const char *coefficients);
void assert_reads(reading expected, const bitroot_reader *reader);
void assert_error(const bitroot_error *error, refusal expected);
void assert_refuses(refusal expected, bitroot_status status, const bitroot_reader *reader);

/* A bitroot_warning_fn that keeps the last warning in the bitroot_error at `user`. */
void keep_warning(const bitroot_error *warning, void *user);

#endif
