/* Telling formats apart by content. */
#include "oracle/read/formats/formats.h"
#include "oracle/read/formats/rows.h"
#include "oracle/read/syntax/blank.h"
#include "oracle/read/syntax/lexer.h"

#define SHORTEST_WORD 2

/* A line that opens with a word and could be part of no expression, as in "Run 3" or "My data". */
static bool is_prose(const char *start, const char *stop, const char *end) {
    const char *word_stop = br_skip_letters(start, stop);
    if (br_name_lookup(start, word_stop).meaning != BR_NAME_UNKNOWN)
        return false;
    for (const char *at = word_stop; at < stop; at++) {
        if (br_is_one_of(*at, "^*+=[{"))
            return false;
    }
    br_token next;
    br_token_first(&next, word_stop, end);
    if (next.kind == BR_TOKEN_NAME && next.start < stop)
        return next.name.meaning == BR_NAME_UNKNOWN && next.start > word_stop &&
               !br_starts_with(next.start, stop, br_quote_range(start, word_stop).text);
    return next.start > word_stop ? next.kind == BR_TOKEN_NAME || next.kind == BR_TOKEN_NUMERAL
                                  : *word_stop == ':';
}

const char *br_skip_titles(br_input *in) {
    for (const char *line = in->text;;) {
        const char *start = br_skip_blank(line, in->end, true);
        if (br_skip_letters(start, in->end) - start < SHORTEST_WORD)
            return line;
        const char *stop = br_line_end(start, in->end);
        if (br_skip_blank(stop, in->end, false) == in->end || !is_prose(start, stop, in->end) ||
            br_may_be_value((br_range){start, stop}, in->end) ||
            br_looks_like_mpsolve(line, in->end) || br_looks_like_msolve(line, in->end))
            return line;
        br_warn(in, start, "skipped the title '%s'", br_quote_range(start, stop).text);
        line = stop + 1;
    }
}

/* Short lines such as "-12*x^3 + 1" come by the million, and need no closer look. */
static bool opens_with_product(const char *at, const char *end) {
    at = br_skip_digits(at + (br_peek(at, end) == '-'), end);
    return br_peek(at, end) == '*' && br_is_letter(br_peek(at + 1, end));
}

bitroot_format br_detect_format(const char *start, br_input *in) {
    const bool listed =
        in->reader->order != BITROOT_ORDER_UNSTATED || in->reader->basis != BITROOT_BASIS_MONOMIAL;
    if (!listed && opens_with_product(start, in->end))
        return BITROOT_FORMAT_EXPRESSION;
    if (br_looks_like_mpsolve(start, in->end))
        return BITROOT_FORMAT_MPSOLVE;
    if (br_looks_like_msolve(start, in->end))
        return BITROOT_FORMAT_MSOLVE;
    if (br_looks_like_flint(start, in->end)) {
        if (!listed)
            return BITROOT_FORMAT_FLINT;
        br_warn(in, br_skip_blank(start, in->end, true),
                "read as a list, though the two spaces suggest that this is FLINT's length: say "
                "which with --format");
    }
    return br_looks_like_list(start, in->end, listed) ? BITROOT_FORMAT_LIST
                                                      : BITROOT_FORMAT_EXPRESSION;
}
