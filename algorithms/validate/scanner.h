/* Reading claims from decoded text. */
#ifndef BR_CLAIMS_SCANNER_H
#define BR_CLAIMS_SCANNER_H

#include "algorithms/validate/claims.h"

typedef struct br_claims_scanner {
    const char *start, *at, *end; /* *end is the terminator */
    char decimal_mark;
    const char *counted; /* `line` is that of this place, which never passes `at` */
    size_t line;
    long digits; /* that the numbers so far take when written out */
    bitroot_error *error;
} br_claims_scanner;

br_claims_scanner br_claims_scanner_on(const char *text, size_t length, bitroot_error *error);

/* The line of the place in hand. */
size_t br_claims_line(br_claims_scanner *scanner);

/* Gives the error that has been written the place in hand, unless `status` is BITROOT_OK. */
bitroot_status br_claims_placed(br_claims_scanner *scanner, bitroot_status status);

#define BR_CLAIMS_FAIL(scanner, ...)                                                               \
    (br_claims_placed((scanner), BR_FAIL((scanner)->error, BITROOT_BAD_INPUT, __VA_ARGS__)),       \
     BITROOT_BAD_INPUT)

/* Steps over `word` if it comes next. */
bool br_claims_accept(br_claims_scanner *scanner, const char *word);
void br_claims_skip_space(br_claims_scanner *scanner);

/* Reads a decimal: exactly, or as the interval within one unit of its last digit. */
bitroot_status br_claims_scan_exact(mpq_ptr value, br_claims_scanner *scanner);
bitroot_status br_claims_scan_estimate(mpq_ptr lo, mpq_ptr hi, br_claims_scanner *scanner);

/* Each reads the rest of the text. */
bitroot_status br_claims_scan_json(bitroot_claims *claims, br_claims_scanner *scanner);
bitroot_status br_claims_scan_list(bitroot_claims *claims, br_claims_scanner *scanner);

#endif
