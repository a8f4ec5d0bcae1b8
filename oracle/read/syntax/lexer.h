/* Tokens of expressions. The lexer never fails: the parser reports a token that it cannot use. */
#ifndef BR_READ_LEXER_H
#define BR_READ_LEXER_H

#include "oracle/read/syntax/names.h"
#include "oracle/read/syntax/numeral.h"

typedef enum br_token_kind {
    BR_TOKEN_BAD,
    BR_TOKEN_END,
    BR_TOKEN_NUMERAL,
    BR_TOKEN_FRACTION, /* one character such as ½; `detail` is 10 * numerator + denominator */
    BR_TOKEN_NAME,
    BR_TOKEN_PLUS,
    BR_TOKEN_MINUS,
    BR_TOKEN_TIMES,
    BR_TOKEN_DIVIDE,
    BR_TOKEN_POWER,
    BR_TOKEN_SUPERSCRIPT, /* `detail` is its value, saturated */
    BR_TOKEN_FACTORIAL,
    BR_TOKEN_RADICAL, /* `detail` is the index, or 0 for \sqrt, which may be followed by one */
    BR_TOKEN_FRAC,    /* \frac */
    BR_TOKEN_OPEN,    /* `detail` is the bracket that closes it */
    BR_TOKEN_CLOSE,   /* `detail` is the bracket */
    BR_TOKEN_QUOTE,   /* likewise */
    BR_TOKEN_COMMA,
    BR_TOKEN_RELATION, /* `detail` is a bitroot_relation */
    BR_TOKEN_DEFINE,
    BR_TOKEN_AND,
    BR_TOKEN_OR,
    BR_TOKEN_STOP
} br_token_kind;

typedef struct br_token {
    br_token_kind kind;
    const char *start, *stop;
    const char *gap; /* where the token before it stopped */
    int64_t detail;
    br_numeral numeral;
    br_name name;
} br_token;

/* The first token of [start, end), and the one after `token`. */
void br_token_first(br_token *token, const char *start, const char *end);
void br_token_next(br_token *token, const char *end);

#endif
