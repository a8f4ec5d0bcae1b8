/* The one decoder: bytes in any Unicode encoding to UTF-8 with LF line endings and no byte-order
 * mark. Nothing is rejected here. Bytes that are not UTF-8 pass through and broken UTF-16 becomes
 * U+FFFD, so a parser reports them with their place, unless they are in a comment. */
#ifndef BR_READ_DECODER_H
#define BR_READ_DECODER_H

#include "lib/status.h"

/* All zero bytes is a decoder at the start of a stream. */
typedef struct br_decoder {
    char *bytes; /* the output so far, terminated after any feed */
    size_t length, capacity;
    unsigned char held[4]; /* the first bytes until the encoding is known, then part of a unit */
    size_t held_count;
    size_t unit; /* bytes in a code unit, or 0 until the encoding is known */
    bool big_endian;
    bool after_cr;
    uint32_t surrogate; /* a high one that waits for its partner, or 0 */
} br_decoder;

/* Appends the decoding of the next bytes, which may be cut anywhere. A `length` of 0 ends them. */
bitroot_status br_decoder_feed(br_decoder *decoder, const char *bytes, size_t length,
                               bitroot_error *error);

/* Whether decoding would leave a whole text as it is. */
bool br_is_decoded(const char *bytes, size_t length);

/* Refuses a text, or a line of a stream, that is past the limit. */
bitroot_status br_check_text_length(size_t length, bitroot_error *error);

#endif
