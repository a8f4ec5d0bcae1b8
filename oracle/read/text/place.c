#include "oracle/read/text/place.h"

#include "bitroot/read.h"
#include "oracle/read/text/utf8.h"

/* In characters, which take four bytes at most. */
enum { QUOTE_WIDTH = 24, EXCERPT_WIDTH = 72, EXCERPT_BEFORE = 48 };

static size_t count_characters(const char *at, const char *end) {
    size_t count = 0;
    for (uint32_t code; at < end; count++)
        at = (unsigned char)*at < 0x80 ? at + 1 : br_utf8_next(&code, at, end);
    return count;
}

static void move_back(br_place *place, const char *text, size_t offset) {
    const size_t line = place->line;
    for (size_t i = offset; i < place->offset; i++)
        place->line -= text[i] == '\n';
    if (place->line == line) {
        place->column -= count_characters(text + offset, text + place->offset);
        return;
    }
    size_t start = offset;
    while (start > 0 && text[start - 1] != '\n')
        start--;
    place->column = count_characters(text + start, text + offset);
}

static void move_on(br_place *place, const char *text, size_t offset) {
    const char *at = text + place->offset, *end = text + offset;
    for (const char *stop; (stop = br_line_end(at, end)) < end; at = stop + 1) {
        place->line++;
        place->column = 0;
    }
    place->column += count_characters(at, end);
}

void br_place_move(br_place *place, const char *text, size_t offset) {
    (offset < place->offset ? move_back : move_on)(place, text, offset);
    place->offset = offset;
}

/* Copies up to `width` characters, and "..." if there are more. Returns the terminator. */
static char *show(char *out, const char *at, const char *end, size_t width) {
    for (; at < end && width > 0; width--) {
        uint32_t code;
        const bool space = br_skip_white(at, end - at < 3 ? end : at + 3) != at;
        at = br_utf8_next(&code, at, end);
        out = br_utf8_put(out, space ? ' ' : br_is_printable(code) ? code : '?');
    }
    return stpcpy(out, at < end ? "..." : "");
}

br_quote br_quote_range(const char *start, const char *end) {
    br_quote quote;
    show(quote.text, start, end, QUOTE_WIDTH);
    return quote;
}

bool bitroot_excerpt(char excerpt[BITROOT_EXCERPT_SIZE], const char *text, size_t length,
                     size_t line, size_t column) {
    const char *at = text, *end = text + length;
    excerpt[0] = 0;
    for (; line > 1 && br_line_end(at, end) < end; line--)
        at = br_line_end(at, end) + 1;
    end = br_line_end(at, end);
    const size_t width = count_characters(at, end);
    if (line != 1 || column == 0 || column > width + 1)
        return false;

    size_t before = column - 1;
    const bool cut = width > EXCERPT_WIDTH && before > EXCERPT_BEFORE;
    for (uint32_t code; cut && before > EXCERPT_BEFORE; before--)
        at = br_utf8_next(&code, at, end);
    const char *lead = cut ? "..." : "";
    char *out = show(stpcpy(excerpt, lead), at, end, EXCERPT_WIDTH);
    const size_t room = BITROOT_EXCERPT_SIZE - (size_t)(out - excerpt);
    (void)snprintf(out, room, "\n%*s^", (int)(before + strlen(lead)), "");
    return true;
}
