/* Decoding a stream into lines. */
#include <stdlib.h>

#include "bitroot/read.h"
#include "oracle/read/text/decoder.h"
#include "oracle/read/text/utf8.h"

struct bitroot_lines {
    br_decoder decoded;
    size_t taken;    /* the bytes before this offset were handed out */
    size_t complete; /* the offset after the last whole line */
};

bitroot_lines *bitroot_lines_new(void) {
    return calloc(1, sizeof(bitroot_lines));
}

void bitroot_lines_free(bitroot_lines *lines) {
    if (lines)
        free(lines->decoded.bytes);
    free(lines);
}

static void drop_taken(bitroot_lines *lines) {
    br_decoder *decoded = &lines->decoded;
    if (lines->taken == 0)
        return;
    decoded->length -= lines->taken;
    memmove(decoded->bytes, decoded->bytes + lines->taken, decoded->length + 1);
    lines->complete -= lines->taken;
    lines->taken = 0;
}

bitroot_status bitroot_lines_feed(bitroot_lines *lines, const char *bytes, size_t length,
                                  bitroot_error *error) {
    br_decoder *decoded = &lines->decoded;
    drop_taken(lines);
    const size_t old_length = decoded->length;
    BR_TRY(br_decoder_feed(decoded, bytes, length, error));
    size_t stop = decoded->length;
    while (length > 0 && stop > old_length && decoded->bytes[stop - 1] != '\n')
        stop--;
    if (length == 0 || stop > old_length)
        lines->complete = stop;
    return br_check_text_length(decoded->length - lines->complete, error);
}

bool bitroot_lines_next(const char **line, size_t *length, bitroot_lines *lines) {
    if (lines->taken == lines->complete)
        return false;
    char *start = lines->decoded.bytes + lines->taken;
    const size_t left = lines->complete - lines->taken;
    *line = start;
    *length = (size_t)(br_line_end(start, start + left) - start);
    start[*length] = 0;
    lines->taken += *length < left ? *length + 1 : left;
    return true;
}
