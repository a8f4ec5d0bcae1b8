/* Numbers, names, calls and brackets. */
#include "oracle/read/syntax/operations.h"
#include "oracle/read/syntax/parser.h"

static bitroot_status parse_numeral(br_form *form, br_parser *parser) {
    const br_token *token = &parser->token;
    const char *at = token->start, *end = parser->end;
    if (*at == '0' && br_is_one_of(br_peek(at + 1, end), "xX") &&
        br_is_one_of(br_peek(at + 2, end), "0123456789abcdefABCDEF"))
        return BR_REFUSE(parser->in, at, "hexadecimal numbers are not read: write it in decimal");
    BR_TRY(br_locate(parser->in, at, br_form_from_numeral(form, &token->numeral, parser->in)));
    br_parser_advance(parser);
    return BITROOT_OK;
}

static bitroot_status parse_bracket(br_form *form, br_parser *parser) {
    const char *opener = parser->token.start;
    const int64_t closer = parser->token.detail;
    BR_TRY(br_parser_descend(parser));
    BR_TRY(br_parse_sum(form, parser));
    return br_parser_close(parser, opener, closer);
}

static bool is_word(const br_token *token, const char *word) {
    return token->kind == BR_TOKEN_NAME && br_is_word(token->start, token->stop, word);
}

/* A format may declare the variable, even as a name such as e. */
static bool is_variable(const br_parser *parser) {
    return parser->variable && br_token_is(&parser->token, parser->variable, parser->variable_stop);
}

/* Not inlined: its quotations would swell every frame of the recursion. */
__attribute__((noinline)) static bitroot_status use_variable(br_parser *parser) {
    const br_token *name = &parser->token;
    br_input *in = parser->in;
    if (is_variable(parser))
        return BITROOT_OK;
    if (name->name.meaning == BR_NAME_NOT_FINITE)
        return BR_REFUSE(in, name->start, "'%s' is not a finite number", br_token_quote(name).text);
    const bool called = br_is_one_of(br_peek(name->stop, parser->end), "([");
    if (called &&
        (parser->variable || (name->stop - name->start > 2 && br_is_letter(name->start[1]))))
        return BR_REFUSE(in, name->start, "'%s' is not a known function",
                         br_token_quote(name).text);
    if (parser->goal != BR_PARSE_POLYNOMIAL)
        return BR_REFUSE(in, name->start, "expected a number, found '%s'",
                         br_token_quote(name).text);
    if (parser->variable) {
        const bool imaginary = is_word(name, "i") || is_word(name, "j") ||
                               br_is_word(parser->variable, parser->variable_stop, "i");
        return BR_REFUSE(in, name->start, "'%s' is a second variable, after '%s'%s",
                         br_token_quote(name).text,
                         br_quote_range(parser->variable, parser->variable_stop).text,
                         imaginary ? "; the imaginary unit is I" : "");
    }
    parser->variable = name->start;
    parser->variable_stop = name->stop;
    return BITROOT_OK;
}

static bitroot_status push_name(br_form *form, br_parser *parser) {
    const br_token *name = &parser->token;
    const br_meaning meaning = name->name.meaning;
    br_input *in = parser->in;
    if (meaning == BR_NAME_PI || meaning == BR_NAME_E) {
        br_constant *constant;
        BR_TRY(br_constant_make(&constant, meaning == BR_NAME_PI ? BR_CONSTANT_PI : BR_CONSTANT_E,
                                NULL, NULL, &in->constants));
        return br_terms_push_constant(&form->terms, constant, 0, in);
    }
    const bool imaginary = meaning == BR_NAME_I || (parser->goal == BR_PARSE_COEFFICIENT &&
                                                    (is_word(name, "i") || is_word(name, "j")));
    if (!imaginary)
        BR_TRY(use_variable(parser));
    br_term *term;
    BR_TRY(br_terms_push(&term, &form->terms, 1, !imaginary, in));
    term->imaginary = imaginary;
    return BITROOT_OK;
}

static bool is_domain(const br_token *token) {
    static const char *const domains[] = {"zz", "qq", "rr", "ex", "zz_i", "qq_i"};
    for (size_t i = 0; i < sizeof domains / sizeof *domains; i++) {
        if (is_word(token, domains[i]))
            return true;
    }
    return false;
}

/* SymPy prints Poly(p, x, domain='ZZ'). A domain in which the roots would differ is not skipped. */
static bitroot_status skip_poly_arguments(br_parser *parser) {
    const br_token *next = &parser->token;
    if (!br_parser_accept(parser, BR_TOKEN_COMMA))
        return BITROOT_OK;
    if (next->kind != BR_TOKEN_NAME || next->name.meaning != BR_NAME_UNKNOWN)
        return br_parser_refuse(parser, "the variable");
    BR_TRY(use_variable(parser));
    br_parser_advance(parser);
    if (!br_parser_accept(parser, BR_TOKEN_COMMA))
        return BITROOT_OK;
    const bool known = is_word(next, "domain") && br_parser_accept(parser, BR_TOKEN_NAME) &&
                       br_parser_accept(parser, BR_TOKEN_RELATION) &&
                       br_parser_accept(parser, BR_TOKEN_QUOTE) && is_domain(next) &&
                       br_parser_accept(parser, BR_TOKEN_NAME) &&
                       br_parser_accept(parser, BR_TOKEN_QUOTE);
    return known ? BITROOT_OK : br_parser_refuse(parser, "domain='ZZ', 'QQ', 'RR' or 'EX'");
}

static bitroot_status parse_call(br_form *x, br_form *second, br_parser *parser) {
    const br_name function = parser->token.name;
    const char *at = parser->token.start;
    br_parser_advance(parser);
    if (parser->token.kind != BR_TOKEN_OPEN)
        return br_parser_refuse(parser, "a bracket after the name of a function");
    const char *opener = parser->token.start;
    const int64_t closer = parser->token.detail;
    BR_TRY(br_parser_descend(parser));
    BR_TRY(br_parse_sum(x, parser));
    if (function.meaning == BR_NAME_POLY)
        BR_TRY(skip_poly_arguments(parser));
    const bool two = br_function_takes(function, 2) && br_parser_accept(parser, BR_TOKEN_COMMA);
    if (two)
        BR_TRY(br_parse_sum(second, parser));
    else if (!br_function_takes(function, 1))
        return br_parser_refuse(parser, "',' and a second argument");
    BR_TRY(br_parser_close(parser, opener, closer));
    if (two && function.meaning == BR_NAME_LOG && closer == ']') /* Mathematica's base is first */
        br_form_swap(x, second);
    return br_form_call(x, two ? second : NULL, function, at, parser->in);
}

/* The sign covers one primary, so √2x is √2 times x. */
static bitroot_status parse_radical(br_form *x, br_form *index, br_parser *parser) {
    const char *at = parser->token.start;
    const int written = (int)parser->token.detail;
    BR_TRY(br_parser_descend(parser));
    const bool indexed =
        !written && parser->token.kind == BR_TOKEN_OPEN && parser->token.detail == ']';
    if (indexed)
        BR_TRY(parse_bracket(index, parser));
    BR_TRY(br_parse_primary(x, parser));
    parser->depth--;
    return br_form_call(x, indexed ? index : NULL, (br_name){BR_NAME_ROOT, written ? written : 2},
                        at, parser->in);
}

static bitroot_status parse_frac(br_form *numerator, br_form *denominator, br_parser *parser) {
    const char *at = parser->token.start;
    br_parser_advance(parser);
    for (int i = 0; i < 2; i++) {
        if (parser->token.kind != BR_TOKEN_OPEN || parser->token.detail != '}')
            return br_parser_refuse(parser, "'{'");
        BR_TRY(parse_bracket(i == 0 ? numerator : denominator, parser));
    }
    return br_form_divide(numerator, denominator, at, parser->in);
}

typedef bitroot_status parse_two(br_form *first, br_form *second, br_parser *parser);

static bitroot_status with_second(parse_two *parse, br_form *form, br_parser *parser) {
    br_form second = {0};
    const bitroot_status status = parse(form, &second, parser);
    br_form_clear(&second);
    return status;
}

bitroot_status br_parse_primary(br_form *form, br_parser *parser) {
    const br_token *token = &parser->token;
    switch (token->kind) {
    case BR_TOKEN_NUMERAL:
        return parse_numeral(form, parser);
    case BR_TOKEN_OPEN:
    case BR_TOKEN_QUOTE:
        return parse_bracket(form, parser);
    case BR_TOKEN_RADICAL:
        return with_second(parse_radical, form, parser);
    case BR_TOKEN_FRAC:
        return with_second(parse_frac, form, parser);
    case BR_TOKEN_NAME:
        if (is_variable(parser))
            BR_TRY(br_terms_push(NULL, &form->terms, 1, 1, parser->in));
        else if (br_name_is_function(token->name))
            return with_second(parse_call, form, parser);
        else
            BR_TRY(push_name(form, parser));
        break;
    case BR_TOKEN_FRACTION:
        BR_TRY(br_form_from_fraction(form, (long)(token->detail / 10),
                                     (unsigned long)(token->detail % 10), parser->in));
        break;
    default:
        return br_parser_refuse(parser, "a number, a name or a bracket");
    }
    br_parser_advance(parser);
    return BITROOT_OK;
}
