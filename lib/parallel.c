#include "lib/parallel.h"

#ifdef _OPENMP
#include <omp.h>
#endif

#include "lib/cores.h"

/* Starting threads can take several milliseconds, if the scheduler first puts them on one core. */
#define SECONDS_ALONE 0.015

unsigned br_run_most_threads(const br_run *run) {
#ifdef _OPENMP
    if (omp_get_active_level() >= omp_get_max_active_levels())
        return 1;
    return run->budget.threads ? run->budget.threads : (unsigned)omp_get_max_threads();
#else
    (void)run;
    return 1;
#endif
}

unsigned br_run_threads(br_run *run, double nanoseconds) {
    const unsigned most = br_run_most_threads(run);
    if (most > 1 && !run->budget.threads && !run->threaded)
        run->threaded = br_run_seconds(run) + 1e-9 * nanoseconds > SECONDS_ALONE;
    return run->budget.threads || run->threaded ? most : 1;
}

#ifdef _OPENMP
static bitroot_status run_in_team(br_job *job, void *shared, size_t index) {
    br_float_state state;
    br_float_enter(&state);
    const bitroot_status status = job(shared, index);
    br_float_leave(&state);
    return status;
}

static bitroot_status share_out(br_job *job, void *shared, size_t count, unsigned threads) {
    bitroot_status first = BITROOT_OK;
    size_t failed = count;
    atomic_size_t taken = 0;
    const int home = br_core_current();
#pragma omp parallel num_threads(threads)
    {
        size_t index = (size_t)omp_get_thread_num();
        if (index > 0)
            br_core_leave(home);
        for (; index < count; index = (size_t)omp_get_num_threads() + taken++) {
            const bitroot_status status = run_in_team(job, shared, index);
            if (status == BITROOT_OK)
                continue;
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

bitroot_status br_parallel_for(br_job *job, void *shared, size_t count, unsigned threads) {
#ifdef _OPENMP
    if (threads > 1 && count > 1)
        return share_out(job, shared, count, threads);
#endif
    (void)threads;
    bitroot_status first = BITROOT_OK;
    for (size_t index = 0; index < count; index++) {
        const bitroot_status status = job(shared, index);
        first = first == BITROOT_OK ? status : first;
    }
    return first;
}
