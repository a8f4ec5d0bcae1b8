/* Files of numbers between white space, in which ! or # starts a comment. */
#ifndef BR_READ_WORDS_H
#define BR_READ_WORDS_H

#include "oracle/read/algebra/form.h"

typedef struct br_words {
    br_input *in;
    const char *start, *stop; /* the next word; both are the end of the input after the last */
    const char *gap;          /* where the word before it stopped */
} br_words;

const char *br_words_skip(const char *at, const char *end);

/* Makes the word at or after `at` the next. */
void br_words_seek(br_words *words, const char *at);

static inline bool br_words_ended(const br_words *words) {
    return words->start == words->in->end;
}

/* Explains that the next word is not `expected`. */
void br_words_explain(br_words *words, const char *expected);

static inline bitroot_status br_words_refuse(br_words *words, const char *expected) {
    br_words_explain(words, expected);
    return BITROOT_BAD_INPUT;
}

/* Takes a whole number, which saturates far past every limit. `what` names it for a message. */
bitroot_status br_words_take_count(size_t *count, br_words *words, const char *what);

/* Takes an integer, a decimal or a fraction, and adds it to `sum` as the real or the imaginary part
 * of the coefficient of x^power. With `two_words`, the denominator is the word after. */
bitroot_status br_words_take_number(br_form *sum, size_t power, bool imaginary, bool two_words,
                                    br_words *words);

#endif
