/* The nodes of an algebraic number in a list, operands first, for the proofs to work through. Nodes
 * that were built alike appear once, so a radical that was written ten times counts as one. */
#ifndef BR_REAL_LISTING_H
#define BR_REAL_LISTING_H

#include "oracle/real/stack.h"

/* While a listing lives, its nodes carry their places in it, and no other may be made. */
typedef struct br_listing {
    br_real_stack nodes;  /* the number itself is the last */
    br_real_stack copies; /* nodes that take the place of an earlier one */
    size_t *table;        /* of places plus one, by hash */
    size_t table_size;
} br_listing;

/* The listing must be cleared, even after a failure. */
bitroot_status br_listing_make(br_listing *listing, bitroot_real *x, br_run *run);
void br_listing_clear(br_listing *listing);

/* Whether the value is known exactly, so that the operands do not matter. */
static inline bool br_listing_is_constant(const bitroot_real *x) {
    return x->kind == BR_REAL_RATIONAL || br_real_is_pinned(x);
}

void br_listing_constant(mpq_ptr value, const bitroot_real *x);

/* Operand 0 or 1 as the proofs see it, or NULL: for a factor they read the origin alone. */
static inline bitroot_real *br_listing_operand(const bitroot_real *x, int which) {
    if (br_listing_is_constant(x) || (x->kind == BR_REAL_FACTOR && which == 0))
        return NULL;
    return x->operands[which];
}

static inline size_t br_listing_place(const bitroot_real *x) {
    return x->mark - 1;
}

/* The radicand of a radical of a rational, or NULL for any other node. */
static inline mpq_srcptr br_listing_radicand(const bitroot_real *x) {
    const bool radical = x->kind == BR_REAL_RADICAL && !br_listing_is_constant(x);
    return radical ? br_real_rational(x->operands[0]) : NULL;
}

#endif
