#include "oracle/read/syntax/blank.h"

#include "bitroot/read.h"
#include "oracle/read/text/utf8.h"

const char *br_scan_maxima(br_name *name, const char *at, const char *end) {
    const char *stop = br_skip_letters(++at, end);
    name->meaning = br_is_word(at, stop, "pi")  ? BR_NAME_PI
                    : br_is_word(at, stop, "e") ? BR_NAME_E
                    : br_is_word(at, stop, "i") ? BR_NAME_I
                                                : BR_NAME_UNKNOWN;
    return name->meaning == BR_NAME_UNKNOWN ? NULL : stop;
}

static const char *skip_block(const char *start, const char *end, char closer) {
    for (const char *at = start + 2; at < end; at++) {
        if (*at == '*' && br_peek(at + 1, end) == closer)
            return at + 2;
    }
    return start;
}

/* PARI's comments, a continued line, and LaTeX that only shapes the print. */
static const char *skip_backslash(const char *at, const char *end) {
    const char next = br_peek(at + 1, end);
    if (next == '\\')
        return br_line_end(at, end);
    if (br_is_one_of(next, "\n ,;!"))
        return at + 2;
    const char *stop = br_skip_letters(at + 1, end);
    return br_is_word(at + 1, stop, "left") || br_is_word(at + 1, stop, "right") ? stop : at;
}

/* In the middle of a line % and // are operators of Python, which must not pass for comments.
 * PARI's output begins with a number such as %1. */
static const char *skip_comment(const char *at, const char *end, bool line_start) {
    br_name name;
    const char next = br_peek(at + 1, end);
    switch (*at) {
    case '#':
        return br_line_end(at, end);
    case '%':
        return line_start && !br_is_digit(next) && !br_scan_maxima(&name, at, end)
                   ? br_line_end(at, end)
                   : at;
    case '/':
        if (next == '*')
            return skip_block(at, end, '/');
        return line_start && next == '/' ? br_line_end(at, end) : at;
    case '(':
        return next == '*' ? skip_block(at, end, ')') : at;
    case '\\':
        return skip_backslash(at, end);
    case '`': /* Markdown's fence */
        return line_start && br_starts_with(at, end, "```") ? br_line_end(at, end) : at;
    case '$':
        return at + 1;
    case '.': /* MATLAB continues a line so */
        return br_starts_with(at, end, "...\n") ? at + 4 : at;
    default:
        return *at > ' ' && *at <= '~' ? at : br_skip_spaces(at, end);
    }
}

const char *br_skip_blank(const char *at, const char *end, bool line_start) {
    while (at < end) {
        line_start |= *at == '\n';
        const char *next = *at == '\n' || *at == ' ' ? at + 1 : skip_comment(at, end, line_start);
        if (next == at)
            break;
        at = next;
    }
    return at;
}

bool bitroot_is_blank(const char *text, size_t length) {
    return br_skip_blank(text, text + length, true) == text + length;
}
