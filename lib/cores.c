#define _GNU_SOURCE /* NOLINT: the C library's switch for affinity */
#include "lib/cores.h"

#ifdef __linux__
#include <sched.h>

int br_core_current(void) {
    return sched_getcpu();
}

void br_core_leave(int core) {
    cpu_set_t allowed;
    if (core < 0 || core != sched_getcpu() || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR((size_t)core, &others);
    if (CPU_COUNT(&others) > 0 && sched_setaffinity(0, sizeof others, &others) == 0)
        (void)sched_setaffinity(0, sizeof allowed, &allowed);
}
#else
int br_core_current(void) {
    return -1;
}

void br_core_leave(int core) {
    (void)core;
}
#endif
