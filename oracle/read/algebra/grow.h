/* Arrays that grow by doubling. */
#ifndef BR_READ_GROW_H
#define BR_READ_GROW_H

#include <stdlib.h>

/* `array` with room for one element past `count`, or NULL if memory ran out; then it is intact. */
static inline void *br_grow(void *array, size_t *capacity, size_t count, size_t element) {
    if (count < *capacity)
        return array;
    const size_t more = count ? 2 * count : 1;
    void *grown = realloc(array, more * element);
    if (grown)
        *capacity = more;
    return grown;
}

#endif
