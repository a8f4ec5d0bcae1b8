/* Places in decoded text, and showing them. */
#ifndef BR_READ_PLACE_H
#define BR_READ_PLACE_H

#include "bitroot/core.h"

/* All zero bytes is the start of the text. Lines and columns count from 0 here. */
typedef struct br_place {
    size_t offset, line, column;
} br_place;

/* Moves to `offset`, a character's start. The cost is the distance, and on a move back to an
 * earlier line also that line's length. */
void br_place_move(br_place *place, const char *text, size_t offset);

/* A piece of the input for a message: short, on one line, and safe to print. */
typedef struct br_quote {
    char text[112];
} br_quote;

br_quote br_quote_range(const char *start, const char *end);

#endif
