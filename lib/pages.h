#ifndef BR_PAGES_H
#define BR_PAGES_H

#include <stddef.h>

/* Tells the system that all of this memory is about to be written. Its fresh pages are then mapped
 * in one call, and threads do not hold each other up with a fault for each. */
void br_pages_expect_writes(void *memory, size_t bytes);

#endif
