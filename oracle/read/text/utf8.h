/* Characters of decoded text. Text is a range [at, end) with no terminator. */
#ifndef BR_READ_UTF8_H
#define BR_READ_UTF8_H

#include <string.h>

#include "bitroot/core.h"

#define BR_NOT_UTF8 0xFFFFFFFFu

/* The byte at `at`, or 0 from the end on. */
static inline char br_peek(const char *at, const char *end) {
    return (char)(at < end ? *at : 0);
}

static inline bool br_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool br_is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Whether `c` is in `set`; 0 never is. */
static inline bool br_is_one_of(char c, const char *set) {
    return c != 0 && strchr(set, c);
}

static inline bool br_starts_with(const char *at, const char *end, const char *prefix) {
    const size_t length = strlen(prefix);
    return (size_t)(end - at) >= length && memcmp(at, prefix, length) == 0;
}

static inline const char *br_skip_digits(const char *at, const char *end) {
    while (at < end && br_is_digit(*at))
        at++;
    return at;
}

static inline const char *br_skip_letters(const char *at, const char *end) {
    while (at < end && br_is_letter(*at))
        at++;
    return at;
}

/* The next newline, or `end`. */
static inline const char *br_line_end(const char *at, const char *end) {
    const char *newline = at < end ? memchr(at, '\n', (size_t)(end - at)) : NULL;
    return newline ? newline : end;
}

/* Whether the range is `word`, a lower-case one, in any case. No locale is consulted. */
bool br_is_word(const char *at, const char *end, const char *word);

/* Reads the character at `at` < `end`, and returns what follows it. A byte that starts no valid
 * sequence is one character, BR_NOT_UTF8. */
const char *br_utf8_next(uint32_t *code, const char *at, const char *end);

/* Writes at most four bytes, and returns what follows them. */
char *br_utf8_put(char *out, uint32_t code);

/* Skips white space of any script, but no newline. */
const char *br_skip_spaces(const char *at, const char *end);

/* Skips white space and newlines. */
const char *br_skip_white(const char *at, const char *end);

/* The end of the range without the white space and newlines that close it. */
const char *br_trim(const char *start, const char *end);

/* Whether a terminal can show the character without being steered by it. */
bool br_is_printable(uint32_t code);

#endif
