#include "tests/support/reading.h"

#include "oracle/poly.h"

static void print_part(FILE *out, bitroot_poly *poly) {
    for (size_t i = 0; i < poly->length; i++) {
        bitroot_real *coefficient;
        assert_ok(bitroot_poly_coefficient(&coefficient, poly, i, NULL));
        ck_assert_ptr_nonnull(bitroot_real_rational(coefficient));
        gmp_fprintf(out, "%s%Qd", i ? " " : "", bitroot_real_rational(coefficient));
        bitroot_real_free(coefficient);
    }
}

void assert_coefficients(bitroot_poly *poly, const char *coefficients) {
    char found[1024] = "";
    FILE *out = fmemopen(found, sizeof found - 1, "w");
    ck_assert_ptr_nonnull(out);
    print_part(out, poly);
    if (poly->imaginary) {
        fputc('|', out);
        print_part(out, poly->imaginary);
    }
    fclose(out);
    ck_assert_str_eq(found, coefficients);
}

void assert_reads(reading expected, const bitroot_reader *reader) {
    bitroot_poly *poly;
    bitroot_error error = {0};
    const bitroot_status status =
        bitroot_read_poly(&poly, expected.text, strlen(expected.text), reader, &error);
    ck_assert_msg(status == BITROOT_OK, "%s: %s", expected.text, error.message);
    assert_coefficients(poly, expected.coefficients);
    bitroot_poly_free(poly);
}

void assert_error(const bitroot_error *error, refusal expected) {
    ck_assert_msg(error->line == expected.line && error->column == expected.column &&
                      strstr(error->message, expected.cause),
                  "%.60s: %zu:%zu: %s", expected.text, error->line, error->column, error->message);
}

void assert_refuses(refusal expected, bitroot_status status, const bitroot_reader *reader) {
    bitroot_poly *poly;
    bitroot_error error = {0};
    const size_t length = strlen(expected.text);
    assert_status(bitroot_read_poly(&poly, expected.text, length, reader, &error), status);
    ck_assert_ptr_null(poly);
    assert_error(&error, expected);
    assert_status(bitroot_read_poly(&poly, expected.text, length, reader, NULL), status);
}

void keep_warning(const bitroot_error *warning, void *user) {
    *(bitroot_error *)user = *warning;
}
