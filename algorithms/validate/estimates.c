/* Matches overlapping estimates with roots. Taking the estimates by their upper ends, and giving
 * each the lowest root in it that is still free, matches as many as can be matched. */
#include <stdlib.h>

#include "algorithms/validate/verdict.h"

typedef struct matching {
    br_trial *trial;
    br_docket *estimates;
    size_t count;
    size_t first_root, end_root;
    size_t *uses; /* of each root, from the first */
} matching;

static int by_last_cell(const void *first, const void *second) {
    const br_docket *a = first, *b = second;
    if (a->cells.end != b->cells.end)
        return a->cells.end < b->cells.end ? -1 : 1;
    return (a->claim > b->claim) - (a->claim < b->claim);
}

static bool assign(matching *m, br_cells cells, bool with_multiplicity) {
    const br_census *census = m->trial->census;
    for (size_t i = br_census_first_root(census, cells.first);
         i < m->end_root && census->roots[i].cell < cells.end; i++) {
        const br_sighting *root = &census->roots[i];
        size_t *uses = &m->uses[i - m->first_root];
        if (!root->outside && *uses < (with_multiplicity ? root->multiplicity : 1)) {
            ++*uses;
            return true;
        }
    }
    return false;
}

/* Finds against the estimates that hold no root of the search interval, and drops them. */
static bitroot_status drop_empty(matching *m) {
    const br_census *census = m->trial->census;
    size_t kept = 0;
    for (size_t k = 0; k < m->count; k++) {
        const br_docket estimate = m->estimates[k];
        const size_t first = br_census_first_root(census, estimate.cells.first);
        const size_t end = br_census_first_root(census, estimate.cells.end);
        size_t i = first;
        while (i < end && census->roots[i].outside)
            i++;
        if (i < end || br_census_any(census, estimate.cells, BR_CELL_DOUBTFUL))
            m->estimates[kept++] = estimate;
        else if (first < end)
            BR_TRY(br_find_fault(m->trial, BITROOT_FAULT_OUTSIDE, estimate.claim,
                                 "is for a root outside the search interval"));
        else
            BR_TRY(br_find_fault(m->trial, BITROOT_FAULT_EMPTY, estimate.claim, "holds no root"));
    }
    m->count = kept;
    return BITROOT_OK;
}

/* Names the first estimate that holds the root. */
static bitroot_status find_too_few(matching *m, const br_sighting *root, size_t uses) {
    const br_docket *estimate = m->estimates;
    while (root->cell < estimate->cells.first || root->cell >= estimate->cells.end)
        estimate++;
    return br_find_fault(m->trial, BITROOT_FAULT_WRONG_MULTIPLICITY, estimate->claim,
                         "has a root of multiplicity %zu, and the list gives it %zu",
                         root->multiplicity, uses);
}

static bitroot_status match_with_multiplicity(matching *m, bool all_named) {
    const br_sighting *roots = m->trial->census->roots;
    for (size_t i = m->first_root; i < m->end_root; i++)
        m->uses[i - m->first_root] = 0;
    for (size_t k = 0; k < m->count; k++) {
        if (!assign(m, m->estimates[k].cells, true))
            BR_TRY(br_find_fault(m->trial, BITROOT_FAULT_WRONG_MULTIPLICITY, m->estimates[k].claim,
                                 "names a root more often than its multiplicity"));
    }
    for (size_t i = m->first_root; i < m->end_root && all_named; i++) {
        if (!roots[i].outside && m->uses[i - m->first_root] < roots[i].multiplicity)
            BR_TRY(find_too_few(m, &roots[i], m->uses[i - m->first_root]));
    }
    return BITROOT_OK;
}

static bitroot_status match(matching *m, bool doubtful) {
    BR_TRY(drop_empty(m));
    qsort(m->estimates, m->count, sizeof *m->estimates, by_last_cell);
    size_t spare = 0;
    for (size_t k = 0; k < m->count; k++)
        spare += !assign(m, m->estimates[k].cells, false);
    bool all_named = true;
    for (size_t i = m->first_root; i < m->end_root; i++) {
        br_sighting *root = &m->trial->census->roots[i];
        const bool named = m->uses[i - m->first_root] > 0;
        all_named = all_named && (named || root->outside);
        root->claimed = root->claimed || named || doubtful;
    }
    return spare == 0 || doubtful ? BITROOT_OK : match_with_multiplicity(m, all_named);
}

bitroot_status br_judge_estimates(br_trial *trial, br_docket *group, size_t count, br_cells cells) {
    const br_census *census = trial->census;
    matching m = {.trial = trial,
                  .estimates = group,
                  .count = count,
                  .first_root = br_census_first_root(census, cells.first),
                  .end_root = br_census_first_root(census, cells.end)};
    m.uses = calloc(m.end_root - m.first_root + 1, sizeof *m.uses);
    if (!m.uses)
        return BR_NO_MEMORY(census->run->error);
    const bitroot_status status = match(&m, br_census_any(census, cells, BR_CELL_DOUBTFUL));
    free(m.uses);
    return status;
}
