/* A stack of numbers, which allocates only when a graph is deep. */
#ifndef BR_REAL_STACK_H
#define BR_REAL_STACK_H

#include <stdlib.h>
#include <string.h>

#include "oracle/real/node.h"

typedef struct br_real_stack {
    bitroot_real **at;
    size_t count, capacity;
    bitroot_real *local[32];
} br_real_stack;

static inline void br_real_stack_init(br_real_stack *stack) {
    stack->at = stack->local;
    stack->count = 0;
    stack->capacity = sizeof stack->local / sizeof(bitroot_real *);
}

static inline void br_real_stack_clear(br_real_stack *stack) {
    if (stack->at != stack->local)
        free(stack->at);
}

static inline bitroot_status br_real_stack_push(br_real_stack *stack, bitroot_real *x,
                                                bitroot_error *error) {
    if (stack->count == stack->capacity) {
        bitroot_real **at = malloc(2 * stack->capacity * sizeof(bitroot_real *));
        if (!at)
            return BR_NO_MEMORY(error);
        memcpy(at, stack->at, stack->count * sizeof(bitroot_real *));
        br_real_stack_clear(stack);
        stack->at = at;
        stack->capacity *= 2;
    }
    stack->at[stack->count++] = x;
    return BITROOT_OK;
}

#endif
