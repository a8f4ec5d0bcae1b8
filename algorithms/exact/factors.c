/* The public square-free decomposition. */
#include <stdlib.h>

#include "algorithms/exact/input.h"
#include "bitroot/exact.h"
#include "lib/zpoly/gcd.h"

struct bitroot_factors {
    br_factors list;
};

static bitroot_status wrap(br_factors *list, br_zfactors *found, bitroot_error *error) {
    for (size_t i = 0; i < found->count; i++) {
        bitroot_poly *factor;
        BR_TRY(br_poly_from_zpoly(&factor, &found->at[i].poly, error));
        factor->squarefree = true;
        const bitroot_status status =
            br_factors_push(list, factor, found->at[i].multiplicity, error);
        bitroot_poly_free(factor);
        BR_TRY(status);
    }
    return BITROOT_OK;
}

bitroot_status bitroot_squarefree(bitroot_factors **factors, bitroot_poly *poly,
                                  const bitroot_options *options, bitroot_error *error) {
    *factors = NULL;
    br_run run;
    BR_TRY(br_exact_begin(&run, poly, options, error));
    bitroot_factors *result = calloc(1, sizeof *result);
    if (!result)
        return br_run_end(&run, BR_NO_MEMORY(error));
    br_zfactors found = {0};
    bitroot_status status = br_zpoly_squarefree(&found, &poly->integers, &run);
    if (status == BITROOT_OK)
        status = wrap(&result->list, &found, error);
    br_zfactors_clear(&found);
    if (status == BITROOT_OK)
        *factors = result;
    else
        bitroot_factors_free(result);
    return br_run_end(&run, status);
}

void bitroot_factors_free(bitroot_factors *factors) {
    if (factors)
        br_factors_clear(&factors->list);
    free(factors);
}

size_t bitroot_factors_count(const bitroot_factors *factors) {
    return factors->list.count;
}

bitroot_poly *bitroot_factors_at(bitroot_factors *factors, size_t index) {
    return index < factors->list.count ? factors->list.at[index].poly : NULL;
}

size_t bitroot_factors_multiplicity(const bitroot_factors *factors, size_t index) {
    return index < factors->list.count ? factors->list.at[index].multiplicity : 0;
}
