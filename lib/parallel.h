/* The library's one use of OpenMP. */
#ifndef BR_PARALLEL_H
#define BR_PARALLEL_H

#include "lib/run.h"

/* How many threads the run may use: 1 without OpenMP. */
unsigned br_run_threads(const br_run *run);

typedef bitroot_status br_job(void *shared, size_t index);

/* Runs every job, in order on the calling thread if `threads` is 1. Returns the status of the first
 * that failed, by index. */
bitroot_status br_parallel_for(br_job *job, void *shared, size_t count, unsigned threads);

#endif
