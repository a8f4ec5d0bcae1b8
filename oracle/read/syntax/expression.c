#include "oracle/read/syntax/expression.h"

void br_parser_begin(br_parser *parser, const char *start, const char *end, br_input *in) {
    *parser = (br_parser){.in = in, .end = end};
    br_token_first(&parser->token, start, end);
}

bitroot_status br_parser_finish(br_parser *parser) {
    const bool stopped = br_parser_accept(parser, BR_TOKEN_STOP);
    if (parser->token.kind == BR_TOKEN_END)
        return BITROOT_OK;
    if (parser->token.kind == BR_TOKEN_CLOSE)
        return BR_REFUSE(parser->in, parser->token.start, "this '%c' closes no bracket",
                         *parser->token.start);
    return br_parser_refuse(parser, stopped ? "the end of the input" : "an operator");
}

static bool is_variable(const br_token *token) {
    return token->kind == BR_TOKEN_NAME && token->name.meaning == BR_NAME_UNKNOWN;
}

static bool is_equals(const br_token *token) {
    return token->kind == BR_TOKEN_RELATION && token->detail == BITROOT_RELATION_EQ;
}

/* Whether the first variable from `next` on is another than `name`. */
static bool uses_another(br_token next, const br_token *name, const char *end) {
    while (next.kind != BR_TOKEN_END && next.kind != BR_TOKEN_BAD && !is_variable(&next))
        br_token_next(&next, end);
    return is_variable(&next) && !br_token_is(&next, name->start, name->stop);
}

/* Steps over "(x)", "[x_]" or the "[3]" of Out[3], unless it holds the name itself. */
static bool skip_parameter(br_parser *ahead, const br_token *name) {
    if (!br_parser_accept(ahead, BR_TOKEN_OPEN))
        return false;
    const bool parameter =
        is_variable(&ahead->token) && !br_token_is(&ahead->token, name->start, name->stop);
    if (!parameter && !br_is_word(name->start, name->stop, "out"))
        return false;
    br_parser_advance(ahead);
    return br_parser_accept(ahead, BR_TOKEN_CLOSE);
}

/* Steps over "p :=", "f(x) =" and PARI's "%1 =". "y = x^2" is a definition, "x = x^2" is not. */
static void skip_definition(br_parser *parser) {
    const br_token name = parser->token;
    br_parser ahead = *parser;
    const bool numbered = name.kind == BR_TOKEN_BAD && *name.start == '%';
    if (!numbered && !is_variable(&name) && !br_is_word(name.start, name.stop, "poly"))
        return;
    br_parser_advance(&ahead);
    const bool labelled = numbered || (is_variable(&name) && ahead.token.kind == BR_TOKEN_OPEN);
    if (labelled &&
        !(numbered ? br_parser_accept(&ahead, BR_TOKEN_NUMERAL) : skip_parameter(&ahead, &name)))
        return;
    if (ahead.token.kind == BR_TOKEN_DEFINE ||
        (is_equals(&ahead.token) && (labelled || uses_another(ahead.token, &name, parser->end)))) {
        br_parser_advance(&ahead);
        *parser = ahead;
    }
}

static bitroot_status parse_equation(br_form *left, br_form *right, br_parser *parser) {
    br_input *in = parser->in;
    if (parser->token.kind == BR_TOKEN_END)
        return BR_REFUSE(in, parser->token.gap, "there is no polynomial in the input");
    skip_definition(parser);
    BR_TRY(br_parse_sum(left, parser));
    const char *at = parser->token.start;
    if (is_equals(&parser->token)) {
        br_parser_advance(parser);
        BR_TRY(br_parse_sum(right, parser));
        br_form_negate(right);
        BR_TRY(br_locate(in, at, br_form_add(left, right, in)));
    }
    if (parser->token.kind == BR_TOKEN_RELATION || parser->token.kind == BR_TOKEN_AND)
        return BR_REFUSE(in, parser->token.start,
                         "expected one polynomial or equation, found '%s': inequalities and "
                         "systems need --solve",
                         br_token_quote(&parser->token).text);
    return br_parser_finish(parser);
}

bitroot_status br_parse_poly(bitroot_poly **poly, br_parser *parser) {
    const char *start = parser->token.start;
    br_form left = {0}, right = {0};
    bitroot_status status = parse_equation(&left, &right, parser);
    if (status == BITROOT_OK)
        status = br_locate(parser->in, start, br_form_to_poly(poly, &left, parser->in));
    br_form_clear(&left);
    br_form_clear(&right);
    return status;
}

bitroot_status br_parse_coefficient(br_form *form, const char *start, const char *end,
                                    br_input *in) {
    br_parser parser;
    br_parser_begin(&parser, start, end, in);
    parser.goal = BR_PARSE_COEFFICIENT;
    BR_TRY(br_parse_sum(form, &parser));
    return br_parser_finish(&parser);
}

static bitroot_status parse_real(bitroot_real **x, br_form *form, br_input *in) {
    br_parser parser;
    br_parser_begin(&parser, in->text, in->end, in);
    parser.goal = BR_PARSE_CONSTANT;
    const char *start = parser.token.start;
    BR_TRY(br_parse_sum(form, &parser));
    BR_TRY(br_parser_finish(&parser));
    BR_TRY(br_locate(in, start, br_form_expand(form, in)));
    BR_TRY(br_terms_guard(&form->terms, in));
    BR_TRY(br_locate(in, start, br_terms_collect(&form->terms, in)));
    if (!br_terms_are_real(&form->terms))
        return BR_REFUSE(in, start, "expected a real number, found a complex one");
    br_constant *value;
    BR_TRY(br_form_value(&value, form, in));
    *x = br_real_retain(value->value);
    return BITROOT_OK;
}

bitroot_status bitroot_read_real(bitroot_real **x, const char *text, size_t length,
                                 const bitroot_reader *reader, bitroot_error *error) {
    br_input in;
    br_form form = {0};
    *x = NULL;
    BR_TRY(br_input_begin_raw(&in, text, length, reader, error));
    const bitroot_status status = parse_real(x, &form, &in);
    br_form_clear(&form);
    return br_input_end(&in, status);
}

bitroot_status bitroot_real_from_string(bitroot_real **x, const char *string,
                                        bitroot_error *error) {
    return bitroot_read_real(x, string, strlen(string), NULL, error);
}
