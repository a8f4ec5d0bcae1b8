/* Loading a whole text. */
#include "oracle/read/text/text.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "oracle/read/text/utf8.h"

#define CHUNK_BYTES (1 << 16)

/* Ends the decoding, or discards the text if `status` is a failure. */
static bitroot_status finish(bitroot_text **text, bitroot_status status, bitroot_error *error) {
    if (status == BITROOT_OK)
        status = br_decoder_feed(&(*text)->decoded, "", 0, error);
    if (status != BITROOT_OK) {
        bitroot_text_free(*text);
        *text = NULL;
    }
    return status;
}

bitroot_status bitroot_text_from_memory(bitroot_text **text, const char *bytes, size_t length,
                                        bitroot_error *error) {
    *text = NULL;
    BR_TRY(br_check_text_length(length, error));
    *text = calloc(1, sizeof **text);
    if (!*text)
        return BR_NO_MEMORY(error);
    return finish(text, br_decoder_feed(&(*text)->decoded, bytes, length, error), error);
}

static bitroot_status system_failure(const char *verb, const char *name, bitroot_error *error) {
    char cause[128] = "unknown error";
    (void)strerror_r(errno, cause, sizeof cause);
    return BR_FAIL(error, BITROOT_IO_FAILED, "cannot %s %.300s: %s", verb, name, cause);
}

/* What is left of a regular file, and 0 for a stream of unknown length. */
static size_t bytes_left(FILE *stream) {
    struct stat file;
    const int descriptor = fileno(stream);
    if (descriptor < 0 || fstat(descriptor, &file) != 0 || !S_ISREG(file.st_mode))
        return 0;
    const off_t position = ftello(stream);
    return position >= 0 && position < file.st_size ? (size_t)(file.st_size - position) : 0;
}

static bitroot_status decode_stream(br_decoder *decoder, char *chunk, FILE *stream,
                                    const char *name, bitroot_error *error) {
    BR_TRY(br_check_text_length(bytes_left(stream), error));
    for (size_t total = 0, count = CHUNK_BYTES; count == CHUNK_BYTES;) {
        count = fread(chunk, 1, CHUNK_BYTES, stream);
        if (ferror(stream))
            return system_failure("read", name, error);
        BR_TRY(br_check_text_length(total += count, error));
        BR_TRY(br_decoder_feed(decoder, chunk, count, error));
    }
    return BITROOT_OK;
}

static bitroot_status load(bitroot_text **text, FILE *stream, const char *name,
                           bitroot_error *error) {
    *text = calloc(1, sizeof **text);
    char *chunk = malloc(CHUNK_BYTES);
    bitroot_status status;
    if (*text && chunk)
        status = decode_stream(&(*text)->decoded, chunk, stream, name, error);
    else
        status = BR_NO_MEMORY(error);
    free(chunk);
    return finish(text, status, error);
}

bitroot_status bitroot_text_from_stream(bitroot_text **text, FILE *stream, bitroot_error *error) {
    return load(text, stream, "the input", error);
}

bitroot_status bitroot_text_from_file(bitroot_text **text, const char *path, bitroot_error *error) {
    *text = NULL;
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return system_failure("open", path, error);
    const bitroot_status status = load(text, stream, path, error);
    (void)fclose(stream);
    const char *suffix = strrchr(path, '.');
    if (status == BITROOT_OK && suffix && br_is_word(suffix, suffix + strlen(suffix), ".ccl"))
        (*text)->format = BITROOT_FORMAT_FLINT;
    return status;
}

void bitroot_text_free(bitroot_text *text) {
    if (text)
        free(text->decoded.bytes);
    free(text);
}

const char *bitroot_text_bytes(const bitroot_text *text) {
    return text->decoded.bytes;
}

size_t bitroot_text_length(const bitroot_text *text) {
    return text->decoded.length;
}
