#define _DEFAULT_SOURCE /* NOLINT: the C library's switch for madvise */
#include "lib/pages.h"

#include <stdint.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

/* A multiple of every page size that is in common use. */
#define GRAIN ((size_t)1 << 16)

void br_pages_expect_writes(void *memory, size_t bytes) {
#ifdef MADV_POPULATE_WRITE
    const size_t skipped = -(uintptr_t)memory % GRAIN;
    if (bytes >= 4 * GRAIN) /* A hint only: an older kernel refuses it. */
        (void)madvise((char *)memory + skipped, (bytes - skipped) & -GRAIN, MADV_POPULATE_WRITE);
#else
    (void)memory;
    (void)bytes;
#endif
}
