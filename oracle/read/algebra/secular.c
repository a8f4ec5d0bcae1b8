/* The secular equation sum a_i / (x - b_i) = 1, as the polynomial D - N where N / D is the sum.
 * Equal poles are joined and those with no residue dropped, or they would become false roots. */
#include <stdlib.h>

#include "oracle/read/algebra/basis.h"

typedef struct fraction {
    br_terms numerator, denominator;
} fraction;

static bitroot_status fill(fraction *fractions, size_t count, const br_terms *list, br_input *in) {
    for (size_t i = 0; i < list->count; i++) {
        const size_t index = list->at[i].power;
        br_terms *part =
            index % 2 ? &fractions[index / 2].denominator : &fractions[index / 2].numerator;
        BR_TRY(
            br_terms_add_multiple(part, &(br_terms){&list->at[i], 1, 1}, index % 2 ? -1 : 1, in));
        part->at[part->count - 1].power = 0;
    }
    for (size_t i = 0; i < count; i++)
        BR_TRY(br_terms_push(NULL, &fractions[i].denominator, 1, 1, in));
    return BITROOT_OK;
}

static int by_pole(const void *a, const void *b) {
    return br_terms_compare(&((const fraction *)a)->denominator,
                            &((const fraction *)b)->denominator);
}

/* A fraction that is dropped becomes 0 / 1. */
static bitroot_status join_poles(fraction *fractions, size_t count, br_input *in) {
    qsort(fractions, count, sizeof *fractions, by_pole);
    for (fraction *at = fractions; at < fractions + count; at++) {
        if (at + 1 < fractions + count && by_pole(at, at + 1) == 0)
            BR_TRY(br_terms_take(&at[1].numerator, &at->numerator, in));
        BR_TRY(br_terms_normalise(&at->numerator, in));
        if (at->numerator.count == 0) {
            br_terms_clear(&at->denominator);
            BR_TRY(br_terms_push(NULL, &at->denominator, 1, 0, in));
        }
    }
    return BITROOT_OK;
}

/* Leaves the sum in the first. */
static bitroot_status add_fractions(fraction *sum, size_t count, br_input *in) {
    if (count == 1)
        return BITROOT_OK;
    fraction *other = sum + count / 2;
    BR_TRY(add_fractions(sum, count / 2, in));
    BR_TRY(add_fractions(other, count - count / 2, in));
    BR_TRY(br_terms_multiply(&sum->numerator, &other->denominator, in));
    BR_TRY(br_terms_multiply(&other->numerator, &sum->denominator, in));
    BR_TRY(br_terms_multiply(&sum->denominator, &other->denominator, in));
    br_terms_clear(&other->denominator);
    BR_TRY(br_terms_take(&sum->numerator, &other->numerator, in));
    return br_terms_normalise(&sum->numerator, in);
}

static bitroot_status expand(br_terms *terms, fraction *fractions, size_t count, br_input *in) {
    BR_TRY(fill(fractions, count, terms, in));
    BR_TRY(join_poles(fractions, count, in));
    BR_TRY(add_fractions(fractions, count, in));
    br_terms_swap(terms, &fractions->denominator);
    BR_TRY(br_terms_add_multiple(terms, &fractions->numerator, -1, in));
    return br_terms_normalise(terms, in);
}

/* A coefficient is about as long as all the poles together, and one residue. */
static double expanded_bits(const br_terms *list, size_t count) {
    double height = br_size_of_terms(list).height + (double)count;
    for (size_t i = 0; i < list->count; i++)
        height += list->at[i].power % 2 ? br_ratio_bits(list->at[i].ratio) : 0;
    return height * (double)count;
}

bitroot_status br_terms_from_secular(br_terms *terms, size_t count, br_input *in) {
    if (count == 0)
        return br_terms_push(NULL, terms, 1, 0, in);
    BR_TRY(br_check_total_bits(expanded_bits(terms, count), in));
    fraction *fractions = calloc(count, sizeof *fractions);
    if (!fractions)
        return BR_NO_MEMORY(in->run.error);
    const bitroot_status status = expand(terms, fractions, count, in);
    for (size_t i = 0; i < count; i++) {
        br_terms_clear(&fractions[i].numerator);
        br_terms_clear(&fractions[i].denominator);
    }
    free(fractions);
    return status;
}
