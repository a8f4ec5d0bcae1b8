#include "algorithms/validate/scanner.h"

#include <stdlib.h>
#include <string.h>

#include "bitroot/read.h"

#define DIGITS "0123456789"
#define MAX_EXPONENT 10000000L
#define MAX_TOTAL_DIGITS (1L << 28)

br_claims_scanner br_claims_scanner_on(const char *text, size_t length, bitroot_error *error) {
    return (br_claims_scanner){.start = text,
                               .at = text,
                               .end = text + length,
                               .decimal_mark = '.',
                               .counted = text,
                               .line = 1,
                               .error = error};
}

size_t br_claims_line(br_claims_scanner *scanner) {
    for (; scanner->counted < scanner->at; scanner->counted++)
        scanner->line += *scanner->counted == '\n';
    return scanner->line;
}

bitroot_status br_claims_placed(br_claims_scanner *scanner, bitroot_status status) {
    if (status == BITROOT_OK || !scanner->error)
        return status;
    scanner->error->line = br_claims_line(scanner);
    scanner->error->column = 1;
    for (const char *at = scanner->at; at > scanner->start && at[-1] != '\n'; at--)
        scanner->error->column += (at[-1] & 0xc0) != 0x80; /* the first byte of a character */
    return status;
}

bool br_claims_accept(br_claims_scanner *scanner, const char *word) {
    const bool next = strncmp(scanner->at, word, strlen(word)) == 0;
    if (next)
        scanner->at += strlen(word);
    return next;
}

void br_claims_skip_space(br_claims_scanner *scanner) {
    do
        scanner->at += strspn(scanner->at, " \t\n\f\v");
    while (br_claims_accept(scanner, "\u00a0"));
}

static bool scan_minus(br_claims_scanner *scanner) {
    return !br_claims_accept(scanner, "+") &&
           (br_claims_accept(scanner, "-") || br_claims_accept(scanner, "\u2212"));
}

/* Fortran writes D, PARI puts a space before its E, and Mathematica writes a star and a caret. */
static bitroot_status scan_exponent(long *exponent, br_claims_scanner *scanner) {
    static const char *const marks[] = {"e", "E", "d", "D", " E", "*^"};
    *exponent = 0;
    size_t mark = 0;
    while (!br_claims_accept(scanner, marks[mark])) {
        if (++mark == sizeof marks / sizeof *marks)
            return BITROOT_OK;
    }
    const bool negative = scan_minus(scanner);
    const size_t length = strspn(scanner->at, DIGITS);
    if (length == 0)
        return BR_CLAIMS_FAIL(scanner, "expected the digits of an exponent");
    for (size_t i = 0; i < length && *exponent <= MAX_EXPONENT; i++)
        *exponent = 10 * *exponent + (scanner->at[i] - '0');
    if (*exponent > MAX_EXPONENT)
        return br_claims_placed(scanner,
                                BR_FAIL(scanner->error, BITROOT_TOO_LARGE,
                                        "the exponent is past the limit of %ld", MAX_EXPONENT));
    scanner->at += length;
    *exponent = negative ? -*exponent : *exponent;
    return BITROOT_OK;
}

/* The decimal is mantissa * 10^exponent, with every digit that was written in the mantissa. */
static bitroot_status scan_decimal(mpz_ptr mantissa, long *exponent, br_claims_scanner *scanner) {
    const bool negative = scan_minus(scanner);
    const char *first = scanner->at;
    const size_t whole = strspn(first, DIGITS);
    const bool marked = first[whole] == scanner->decimal_mark;
    const size_t fraction = marked ? strspn(first + whole + 1, DIGITS) : 0;
    if (whole + fraction == 0)
        return BR_CLAIMS_FAIL(scanner, "expected a finite number in decimal digits");
    scanner->at += whole + marked + fraction;
    BR_TRY(scan_exponent(exponent, scanner));
    scanner->digits += (long)(whole + fraction) + labs(*exponent);
    if (scanner->digits > MAX_TOTAL_DIGITS)
        return br_claims_placed(scanner, BR_FAIL(scanner->error, BITROOT_TOO_LARGE,
                                                 "the claims pass the limit of %ld digits in all",
                                                 MAX_TOTAL_DIGITS));
    *exponent -= (long)fraction;
    char *digits = calloc(whole + fraction + 1, 1);
    if (!digits)
        return BR_NO_MEMORY(scanner->error);
    memcpy(digits, first, whole);
    memcpy(digits + whole, first + whole + marked, fraction);
    mpz_set_str(mantissa, digits, 10);
    free(digits);
    if (negative)
        mpz_neg(mantissa, mantissa);
    return BITROOT_OK;
}

/* Multiplies the numerator by 10^exponent, with no regard to the denominator. */
static void scale(mpq_ptr value, long exponent) {
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(exponent));
    if (exponent >= 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
}

bitroot_status br_claims_scan_exact(mpq_ptr value, br_claims_scanner *scanner) {
    long exponent;
    BR_TRY(scan_decimal(mpq_numref(value), &exponent, scanner));
    scale(value, exponent);
    return BITROOT_OK;
}

bitroot_status br_claims_scan_estimate(mpq_ptr lo, mpq_ptr hi, br_claims_scanner *scanner) {
    long exponent;
    BR_TRY(scan_decimal(mpq_numref(lo), &exponent, scanner));
    mpz_add_ui(mpq_numref(hi), mpq_numref(lo), 1);
    mpz_sub_ui(mpq_numref(lo), mpq_numref(lo), 1);
    scale(lo, exponent);
    scale(hi, exponent);
    return BITROOT_OK;
}

bitroot_status bitroot_claims_add_decimal(bitroot_claims *claims, const char *decimal,
                                          bitroot_error *error) {
    br_claims_scanner scanner = br_claims_scanner_on(decimal, strlen(decimal), error);
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    br_claims_skip_space(&scanner);
    bitroot_status status = br_claims_scan_estimate(lo, hi, &scanner);
    br_claims_skip_space(&scanner);
    if (status == BITROOT_OK && scanner.at != scanner.end)
        status = BR_CLAIMS_FAIL(&scanner, "expected the end of the decimal");
    if (status == BITROOT_OK)
        status = bitroot_claims_add_estimate(claims, lo, hi, error);
    mpq_clears(lo, hi, NULL);
    return status;
}

/* Takes over `text`. An object is told from a list in braces by the colon after its first key. */
static bitroot_status read_text(bitroot_claims **claims, bitroot_text *text, bitroot_error *error) {
    br_claims_scanner scanner =
        br_claims_scanner_on(bitroot_text_bytes(text), bitroot_text_length(text), error);
    br_claims_skip_space(&scanner);
    const bool json = *scanner.at == '{' && strchr(scanner.at, ':');
    *claims = bitroot_claims_new();
    const bitroot_status status =
        *claims ? (json ? br_claims_scan_json : br_claims_scan_list)(*claims, &scanner)
                : (bitroot_status)BR_NO_MEMORY(error);
    bitroot_text_free(text);
    if (status != BITROOT_OK) {
        bitroot_claims_free(*claims);
        *claims = NULL;
    }
    return status;
}

bitroot_status bitroot_read_claims(bitroot_claims **claims, const char *text, size_t length,
                                   bitroot_error *error) {
    *claims = NULL;
    bitroot_text *decoded;
    BR_TRY(bitroot_text_from_memory(&decoded, text, length, error));
    return read_text(claims, decoded, error);
}

bitroot_status bitroot_read_claims_file(bitroot_claims **claims, const char *path,
                                        bitroot_error *error) {
    *claims = NULL;
    bitroot_text *decoded;
    BR_TRY(bitroot_text_from_file(&decoded, path, error));
    return read_text(claims, decoded, error);
}
