#ifndef BR_GROW_H
#define BR_GROW_H

#include <stdlib.h>

/* Doubles an array, and its capacity. Returns NULL, with both as they were, when out of memory. */
static inline void *br_grow(void *array, size_t *capacity, size_t entry_size) {
    const size_t doubled = *capacity ? 2 * *capacity : 4;
    void *grown = realloc(array, doubled * entry_size);
    if (grown)
        *capacity = doubled;
    return grown;
}

#endif
