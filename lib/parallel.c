#include "lib/parallel.h"

#ifdef _OPENMP
#include <omp.h>
#endif

unsigned br_run_threads(const br_run *run) {
#ifdef _OPENMP
    return run->budget.threads ? run->budget.threads : (unsigned)omp_get_max_threads();
#else
    (void)run;
    return 1;
#endif
}

bitroot_status br_parallel_for(br_job *job, void *shared, size_t count, unsigned threads) {
    bitroot_status first = BITROOT_OK;
#ifdef _OPENMP
    if (threads > 1 && count > 1) {
        size_t failed = count;
#pragma omp parallel for schedule(dynamic) num_threads(threads)
        for (size_t index = 0; index < count; index++) {
            br_float_state state;
            br_float_enter(&state);
            const bitroot_status status = job(shared, index);
            br_float_leave(&state);
            if (status != BITROOT_OK) {
#pragma omp critical(bitroot_first_failure)
                if (index < failed) {
                    failed = index;
                    first = status;
                }
            }
        }
        return first;
    }
#endif
    (void)threads;
    for (size_t index = 0; index < count; index++) {
        const bitroot_status status = job(shared, index);
        first = first == BITROOT_OK ? status : first;
    }
    return first;
}
