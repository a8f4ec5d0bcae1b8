#include "tests/support/reals.h"

#include <stdlib.h>
#include <string.h>

#define DEEPEST 64

typedef bitroot_status binary(bitroot_real **, bitroot_real *, bitroot_real *, bitroot_error *);

static binary *binary_named(const char *word) {
    static binary *const operations[] = {bitroot_real_add, bitroot_real_sub, bitroot_real_mul,
                                         bitroot_real_div, bitroot_real_pow};
    static const char symbols[] = "+-*/^";
    const char *symbol = word[1] ? NULL : strchr(symbols, word[0]);
    return symbol ? operations[symbol - symbols] : NULL;
}

static bitroot_status make_operand(bitroot_real **x, const char *word, bitroot_real *const *given) {
    if (strcmp(word, "pi") == 0)
        return bitroot_real_pi(x, NULL);
    if (strcmp(word, "e") == 0)
        return bitroot_real_e(x, NULL);
    if (given && word[0] >= 'a') {
        *x = bitroot_real_retain(given[word[0] - 'a']);
        return BITROOT_OK;
    }
    mpq_t value;
    mpq_init(value);
    ck_assert_msg(mpq_set_str(value, word, 10) == 0, "not a number: %s", word);
    const bitroot_status status = bitroot_real_from_mpq(x, value, NULL);
    mpq_clear(value);
    return status;
}

static bitroot_status apply_named(bitroot_real **x, const char *word, bitroot_real *operand) {
    if (strcmp(word, "neg") == 0)
        return bitroot_real_neg(x, operand, NULL);
    if (strcmp(word, "sqrt") == 0)
        return bitroot_real_sqrt(x, operand, NULL);
    bitroot_function function = 0;
    while (strcmp(bitroot_function_name(function), word) != 0)
        function++;
    return bitroot_real_apply(x, function, operand, NULL);
}

bitroot_status postfix_try(bitroot_real **x, const char *text, bitroot_real *const *given) {
    bitroot_real *stack[DEEPEST] = {0};
    bitroot_status status = BITROOT_OK;
    size_t depth = 2;
    char *words = strdup(text), *rest = words;
    for (char *word; status == BITROOT_OK && (word = strtok_r(NULL, " ", &rest));) {
        binary *operation = binary_named(word);
        const size_t used = operation ? 2 : word[0] >= 'a' && strlen(word) > 2;
        bitroot_real *result = NULL;
        if (operation)
            status = operation(&result, stack[depth - 2], stack[depth - 1], NULL);
        else
            status = used ? apply_named(&result, word, stack[depth - 1])
                          : make_operand(&result, word, given);
        for (size_t i = 0; i < used; i++)
            bitroot_real_free(stack[--depth]);
        stack[depth++] = result;
    }
    *x = stack[--depth];
    ck_assert(status != BITROOT_OK || depth == 2);
    while (depth)
        bitroot_real_free(stack[--depth]);
    free(words);
    return status;
}

bitroot_real *postfix(const char *text, bitroot_real *const *given) {
    bitroot_real *x;
    const bitroot_status status = postfix_try(&x, text, given);
    ck_assert_msg(status == BITROOT_OK, "%s: %s", text, bitroot_status_name(status));
    return x;
}

static bitroot_poly *take_reals(bitroot_real **coefficients, size_t length) {
    bitroot_poly *poly;
    const bitroot_status status = bitroot_poly_from_reals(&poly, coefficients, length, NULL);
    assert_ok(status);
    for (size_t i = 0; i < length; i++)
        bitroot_real_free(coefficients[i]);
    return poly;
}

bitroot_poly *postfix_poly(const char *text, bitroot_real *const *given) {
    bitroot_real *coefficients[DEEPEST];
    size_t length = 0;
    char *parts = strdup(text), *rest = parts;
    for (char *part; (part = strtok_r(NULL, ",", &rest));)
        coefficients[length++] = postfix(part, given);
    free(parts);
    return take_reals(coefficients, length);
}

int postfix_sign(const char *text, bitroot_real *const *given) {
    int sign;
    bitroot_error error;
    bitroot_real *x = postfix(text, given);
    const bitroot_status status = bitroot_real_sign(&sign, x, NULL, &error);
    ck_assert_msg(status == BITROOT_OK, "%s: %s", text, error.message);
    bitroot_real_free(x);
    return sign;
}

void ball_to_arb(arb_t out, const br_ball *ball) {
    arb_zero(out);
    arf_set_mpz(arb_midref(out), ball->centre.mantissa);
    arb_mul_2exp_si(out, out, ball->centre.exponent);
    if (ball->error > BR_ZERO_EXPONENT)
        mag_set_ui_2exp_si(arb_radref(out), 1, ball->error);
}

bitroot_poly *poly_expand(bitroot_poly *a, bitroot_poly *b) {
    const size_t length = bitroot_poly_length(a) + bitroot_poly_length(b) - 1;
    bitroot_real **product = calloc(length, sizeof(bitroot_real *));
    for (size_t k = 0; k < length; k++) {
        product[k] = postfix("0", NULL);
        for (size_t j = 0; j <= k && j < bitroot_poly_length(b); j++) {
            bitroot_real *terms[3] = {NULL, NULL, product[k]};
            bitroot_poly_coefficient(&terms[0], a, k - j, NULL);
            bitroot_poly_coefficient(&terms[1], b, j, NULL);
            product[k] = postfix("a b * c +", terms);
            for (size_t i = 0; i < 3; i++)
                bitroot_real_free(terms[i]);
        }
    }
    bitroot_poly *poly = take_reals(product, length);
    free(product);
    bitroot_poly_free(a);
    bitroot_poly_free(b);
    return poly;
}

bitroot_real *root_number(bitroot_poly *poly, size_t index) {
    bitroot_real *x = NULL;
    bitroot_roots *roots = bitroot_roots_new();
    bitroot_status status = bitroot_isolate(roots, poly, NULL, NULL);
    assert_ok(status);
    ck_assert_uint_lt(index, bitroot_roots_count(roots));
    status = bitroot_real_from_root(&x, bitroot_roots_at(roots, index), NULL);
    assert_ok(status);
    bitroot_roots_free(roots);
    bitroot_poly_free(poly);
    return x;
}
