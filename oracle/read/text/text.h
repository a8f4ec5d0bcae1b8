#ifndef BR_READ_TEXT_H
#define BR_READ_TEXT_H

#include "bitroot/read.h"
#include "oracle/read/text/decoder.h"

struct bitroot_text {
    br_decoder decoded;
    bitroot_format format; /* what the file's name says, or BITROOT_FORMAT_AUTO */
};

#endif
