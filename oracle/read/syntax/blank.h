/* What lies between tokens: white space, and the comments of many languages. */
#ifndef BR_READ_BLANK_H
#define BR_READ_BLANK_H

#include "oracle/read/syntax/names.h"

/* `line_start` says that nothing precedes `at` on its line. */
const char *br_skip_blank(const char *at, const char *end, bool line_start);

/* Returns what follows Maxima's %pi, %e or %i, or NULL if none is at `at`. */
const char *br_scan_maxima(br_name *name, const char *at, const char *end);

#endif
