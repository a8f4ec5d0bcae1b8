/* Operators, from the loosest to the tightest:
 *
 *   sum     = product { ("+" | "-") product }
 *   product = signed { ("*" | "/") signed | signed }     the last is an implicit product
 *   signed  = { "+" | "-" } primary [ "!" ] [ superscript | "^" signed ]
 */
#include "oracle/read/syntax/parser.h"

#include "oracle/read/syntax/operations.h"

bitroot_status br_parser_descend(br_parser *parser) {
    br_input *in = parser->in;
    if (++parser->depth > BITROOT_MAX_NESTING) {
        br_error_set(in->run.error, "the nesting is past the limit of %d levels",
                     BITROOT_MAX_NESTING);
        return br_locate(in, parser->token.start, BITROOT_TOO_LARGE);
    }
    br_parser_advance(parser);
    return BITROOT_OK;
}

static bitroot_status parse_exponent(br_form *base, br_form *exponent, br_parser *parser) {
    const char *at = parser->token.start;
    if (parser->token.kind == BR_TOKEN_SUPERSCRIPT) {
        const int64_t value = parser->token.detail;
        if (value > INT32_MAX || -value > INT32_MAX) {
            br_error_set(parser->in->run.error, "a superscript must be below 2^31");
            return br_locate(parser->in, at, BITROOT_TOO_LARGE);
        }
        BR_TRY(br_form_from_fraction(exponent, (long)value, 1, parser->in));
        br_parser_advance(parser);
    } else {
        BR_TRY(br_parser_descend(parser));
        BR_TRY(br_parse_signed(exponent, parser));
        parser->depth--;
    }
    return br_form_raise(base, exponent, at, parser->in);
}

bitroot_status br_parse_signed(br_form *form, br_parser *parser) {
    const br_token *next = &parser->token;
    bool negative = false;
    for (; next->kind == BR_TOKEN_PLUS || next->kind == BR_TOKEN_MINUS; br_parser_advance(parser))
        negative ^= next->kind == BR_TOKEN_MINUS;
    BR_TRY(br_parse_primary(form, parser));
    if (next->kind == BR_TOKEN_FACTORIAL && next->gap == next->start) {
        BR_TRY(br_form_call(form, NULL, (br_name){BR_NAME_FACTORIAL, 0}, next->start, parser->in));
        br_parser_advance(parser);
    }
    if (next->kind == BR_TOKEN_POWER || next->kind == BR_TOKEN_SUPERSCRIPT) {
        br_form exponent = {0};
        const bitroot_status status = parse_exponent(form, &exponent, parser);
        br_form_clear(&exponent);
        BR_TRY(status);
    }
    if (negative)
        br_form_negate(form);
    return BITROOT_OK;
}

/* Outside brackets a factor on a new line is more likely a second polynomial. */
static bool implies_product(const br_parser *parser) {
    const br_token *next = &parser->token;
    if (next->kind != BR_TOKEN_NAME && next->kind != BR_TOKEN_OPEN &&
        next->kind != BR_TOKEN_RADICAL && next->kind != BR_TOKEN_FRAC)
        return false;
    const char *newline = br_line_end(next->gap, next->start);
    return parser->depth > 0 || newline == next->start ||
           (newline > next->gap && newline[-1] == '\\');
}

/* People read 1/2pi both ways. They read 1/2x one way only, as the other is no polynomial. */
static bitroot_status check_factor_after_divisor(br_form *factor, const char *at, br_input *in) {
    bool constant;
    BR_TRY(br_locate(in, at, br_form_to_constant(&constant, factor, in)));
    if (constant)
        return BR_REFUSE(
            in, at,
            "it is unclear whether this factor is part of the divisor: write a/(b*c) or a/b*c");
    return BITROOT_OK;
}

static bitroot_status parse_factors(br_form *product, br_form *factor, br_parser *parser) {
    br_input *in = parser->in;
    for (bool divided = false;;) {
        const br_token_kind kind = parser->token.kind;
        const char *at = parser->token.start;
        const bool written = kind == BR_TOKEN_TIMES || kind == BR_TOKEN_DIVIDE;
        const bool touches = parser->token.gap == at;
        if (written)
            br_parser_advance(parser);
        else if (!implies_product(parser))
            return BITROOT_OK;
        BR_TRY(br_parse_signed(factor, parser));
        if (divided && !written && touches)
            BR_TRY(check_factor_after_divisor(factor, at, in));
        divided = kind == BR_TOKEN_DIVIDE;
        BR_TRY(divided ? br_form_divide(product, factor, at, in)
                       : br_locate(in, at, br_form_multiply(product, factor, in)));
        BR_TRY(br_run_poll(&in->run));
    }
}

static bitroot_status parse_product(br_form *product, br_parser *parser) {
    BR_TRY(br_parse_signed(product, parser));
    br_form factor = {0};
    const bitroot_status status = parse_factors(product, &factor, parser);
    br_form_clear(&factor);
    return status;
}

/* The sign before each product is read as part of it. */
static bitroot_status parse_addends(br_form *sum, br_form *addend, br_parser *parser) {
    while (parser->token.kind == BR_TOKEN_PLUS || parser->token.kind == BR_TOKEN_MINUS) {
        const char *at = parser->token.start;
        BR_TRY(parse_product(addend, parser));
        BR_TRY(br_locate(parser->in, at, br_form_add(sum, addend, parser->in)));
        BR_TRY(br_run_poll(&parser->in->run));
    }
    return BITROOT_OK;
}

bitroot_status br_parse_sum(br_form *sum, br_parser *parser) {
    BR_TRY(parse_product(sum, parser));
    br_form addend = {0};
    const bitroot_status status = parse_addends(sum, &addend, parser);
    br_form_clear(&addend);
    return status;
}
