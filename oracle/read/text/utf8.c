#include "oracle/read/text/utf8.h"

bool br_is_word(const char *at, const char *end, const char *word) {
    for (; at < end && *word; at++, word++) {
        if ((br_is_letter(*at) ? *at | 0x20 : *at) != *word)
            return false;
    }
    return at == end && !*word;
}

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

const char *br_utf8_next(uint32_t *code, const char *at, const char *end) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint32_t lead = (unsigned char)*at;
    *code = lead < 0x80 ? lead : BR_NOT_UTF8;
    const int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || end - at < length)
        return at + 1;
    uint32_t value = lead & (0x7Fu >> length);
    for (int i = 1; i < length; i++) {
        if (!is_continuation(at[i]))
            return at + 1;
        value = value << 6 | ((unsigned char)at[i] & 0x3Fu);
    }
    if (value < least[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return at + 1;
    *code = value;
    return at + length;
}

char *br_utf8_put(char *out, uint32_t code) {
    static const uint32_t marks[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(marks[more] | code >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    return out;
}

/* Besides the spaces: DOS's end-of-file mark, and the marks of no width that pasting brings. */
static bool is_space(uint32_t code) {
    return code == ' ' || code == '\t' || code == '\v' || code == '\f' || code == '\r' ||
           code == 0x1A || code == 0xA0 || (code >= 0x2000 && code <= 0x200F) || code == 0x202F ||
           code == 0x205F || (code >= 0x2060 && code <= 0x2062) || code == 0x3000 || code == 0xFEFF;
}

const char *br_skip_spaces(const char *at, const char *end) {
    while (at < end && !(*at > ' ' && *at <= '~')) {
        uint32_t code;
        const char *next = br_utf8_next(&code, at, end);
        if (!is_space(code))
            break;
        at = next;
    }
    return at;
}

const char *br_skip_white(const char *at, const char *end) {
    at = br_skip_spaces(at, end);
    while (br_peek(at, end) == '\n')
        at = br_skip_spaces(at + 1, end);
    return at;
}

const char *br_trim(const char *start, const char *end) {
    while (end > start) {
        const char *last = end - 1;
        while (last > start && end - last < 4 && is_continuation(*last))
            last--;
        if (br_skip_white(last, end) != end)
            break;
        end = last;
    }
    return end;
}

bool br_is_printable(uint32_t code) {
    const bool control = code < ' ' || (code >= 0x7F && code < 0xA0);
    const bool layout = (code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
                        (code >= 0x2060 && code <= 0x2069) || code == 0xFEFF;
    return !control && !layout && code != BR_NOT_UTF8;
}
