#include "oracle/read/text/decoder.h"

#include <stdlib.h>

#include "bitroot/read.h"
#include "oracle/read/text/utf8.h"

#define REPLACEMENT 0xFFFD

typedef struct encoding {
    size_t unit, mark_length;
    bool big_endian;
} encoding;

/* From the first four bytes at most. Without a mark, the zero bytes of an ASCII character tell. */
static encoding detect(const unsigned char *first, size_t count) {
    unsigned char b[4] = {1, 1, 1, 1};
    for (size_t i = 0; i < count && i < 4; i++)
        b[i] = first[i];
    const bool little_mark = b[0] == 0xFF && b[1] == 0xFE;
    if (b[0] == 0xEF && b[1] == 0xBB && b[2] == 0xBF)
        return (encoding){1, 3, false};
    if (b[2] == 0 && b[3] == 0 && b[0] != 0)
        return (encoding){4, little_mark ? 4 : 0, false};
    if (b[0] == 0 && b[1] == 0 && b[3] != 0)
        return (encoding){4, b[2] == 0xFE && b[3] == 0xFF ? 4 : 0, true};
    if (little_mark || (b[0] == 0xFE && b[1] == 0xFF))
        return (encoding){2, 2, !little_mark};
    if ((b[0] == 0 || b[2] == 0) != (b[1] == 0 || b[3] == 0))
        return (encoding){2, 0, b[0] == 0 || b[2] == 0};
    return (encoding){1, 0, false};
}

bool br_is_decoded(const char *bytes, size_t length) {
    const encoding found = detect((const unsigned char *)bytes, length);
    return found.unit == 1 && found.mark_length == 0 && !(length && memchr(bytes, '\r', length));
}

bitroot_status br_check_text_length(size_t length, bitroot_error *error) {
    if (length > (size_t)BITROOT_MAX_TEXT_BYTES)
        return BR_FAIL(error, BITROOT_TOO_LARGE, "the input is past the limit of %ld bytes",
                       BITROOT_MAX_TEXT_BYTES);
    return BITROOT_OK;
}

static bitroot_status reserve(br_decoder *decoder, size_t more, bitroot_error *error) {
    if (decoder->capacity - decoder->length >= more)
        return BITROOT_OK;
    const size_t capacity = decoder->length + decoder->length / 2 + more;
    char *grown = realloc(decoder->bytes, capacity);
    if (!grown)
        return BR_NO_MEMORY(error);
    decoder->bytes = grown;
    decoder->capacity = capacity;
    return BITROOT_OK;
}

static void put(br_decoder *decoder, uint32_t code) {
    if (code != '\n' || !decoder->after_cr) {
        const char *end = br_utf8_put(decoder->bytes + decoder->length, code == '\r' ? '\n' : code);
        decoder->length = (size_t)(end - decoder->bytes);
    }
    decoder->after_cr = code == '\r';
}

static void put_unit(br_decoder *decoder, uint32_t unit) {
    const bool high = unit >= 0xD800 && unit < 0xDC00, low = unit >= 0xDC00 && unit < 0xE000;
    const uint32_t partner = decoder->surrogate;
    decoder->surrogate = high ? unit : 0;
    if (partner && low) {
        put(decoder, 0x10000 + ((partner - 0xD800) << 10) + (unit - 0xDC00));
        return;
    }
    if (partner)
        put(decoder, REPLACEMENT);
    if (!high)
        put(decoder, low || unit > 0x10FFFF ? REPLACEMENT : unit);
}

static void decode_wide(br_decoder *decoder, const char *at, const char *end) {
    while (at < end) {
        decoder->held[decoder->held_count++] = (unsigned char)*at++;
        if (decoder->held_count < decoder->unit)
            continue;
        uint32_t unit = 0;
        for (size_t i = 0; i < decoder->unit; i++)
            unit = unit << 8 | decoder->held[decoder->big_endian ? i : decoder->unit - 1 - i];
        decoder->held_count = 0;
        put_unit(decoder, unit);
    }
}

static void decode_utf8(br_decoder *decoder, const char *at, const char *end) {
    while (at < end) {
        if (*at == '\r' || *at == '\n') {
            put(decoder, (uint32_t)*at++);
            continue;
        }
        const char *cr = memchr(at, '\r', (size_t)(end - at));
        const size_t count = (size_t)((cr ? cr : end) - at);
        memcpy(decoder->bytes + decoder->length, at, count);
        decoder->length += count;
        decoder->after_cr = false;
        at += count;
    }
}

static void decode(br_decoder *decoder, const char *at, const char *end) {
    (decoder->unit == 1 ? decode_utf8 : decode_wide)(decoder, at, end);
}

/* A whole line of ASCII, such as "x\n" on a pipe, must not wait for a fourth byte. */
static bool holds_a_short_line(const br_decoder *decoder) {
    const size_t count = decoder->held_count;
    return count >= 2 && decoder->held[count - 1] == '\n' && decoder->held[0] < 0x80 &&
           !memchr(decoder->held, 0, count);
}

static void choose_encoding(br_decoder *decoder) {
    char first[sizeof decoder->held];
    const size_t count = decoder->held_count;
    memcpy(first, decoder->held, sizeof first);
    const encoding found = detect(decoder->held, count);
    decoder->unit = found.unit;
    decoder->big_endian = found.big_endian;
    decoder->held_count = 0;
    decode(decoder, first + found.mark_length, first + count);
}

bitroot_status br_decoder_feed(br_decoder *decoder, const char *bytes, size_t length,
                               bitroot_error *error) {
    /* Two bytes of UTF-16 become three at most; 32 covers what was held, and the terminator. */
    BR_TRY(reserve(decoder, length + length / 2 + 32, error));
    size_t used = 0;
    if (!decoder->unit) {
        while (used < length && decoder->held_count < sizeof decoder->held)
            decoder->held[decoder->held_count++] = (unsigned char)bytes[used++];
        if (!length || decoder->held_count == sizeof decoder->held || holds_a_short_line(decoder))
            choose_encoding(decoder);
    }
    if (used < length)
        decode(decoder, bytes + used, bytes + length);
    if (!length && (decoder->held_count || decoder->surrogate)) {
        put(decoder, REPLACEMENT);
        decoder->held_count = decoder->surrogate = 0;
    }
    decoder->bytes[decoder->length] = 0;
    return BITROOT_OK;
}
