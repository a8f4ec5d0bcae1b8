#include "lib/run.h"

#include <time.h>

#define REPORT_EVERY_SECONDS 0.01

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void br_run_begin(br_run *run, const br_budget *budget, bitroot_error *error) {
    *run = (br_run){.budget = *budget,
                    .error = error,
                    .polling = ATOMIC_FLAG_INIT,
                    .started = -1,
                    .reported = -1};
    br_host_enter(&run->host);
}

bitroot_status br_run_end(br_run *run, bitroot_status status) {
    if (status == BITROOT_TIMEOUT)
        br_error_set(run->error, "the time limit of %g s ran out", run->budget.timeout);
    else if (status == BITROOT_CANCELLED)
        br_error_set(run->error, "cancelled");
    else if (status == BITROOT_NO_MEMORY)
        br_error_set(run->error, "out of memory");
    br_host_leave(&run->host);
    return status;
}

static bool report(br_run *run, double seconds) {
    const bitroot_progress progress = {seconds, run->roots, run->bits};
    br_float_state ours;
    br_float_enter(&ours);
    br_float_leave(&run->host.floats);
    const bool go_on = run->budget.progress(&progress, run->budget.user);
    br_float_leave(&ours);
    return go_on;
}

double br_run_seconds(br_run *run) {
    const double time = now();
    if (run->started < 0)
        run->started = time;
    return time - run->started;
}

static void check_clock(br_run *run) {
    const double seconds = br_run_seconds(run);
    if (run->budget.timeout > 0 && seconds >= run->budget.timeout) {
        run->stopped = BITROOT_TIMEOUT;
    } else if (run->budget.progress && seconds - run->reported >= REPORT_EVERY_SECONDS) {
        run->reported = seconds;
        if (!report(run, seconds))
            run->stopped = BITROOT_CANCELLED;
    }
}

bitroot_status br_run_poll(br_run *run) {
    if (br_run_is_watched(run) && !run->stopped && !atomic_flag_test_and_set(&run->polling)) {
        check_clock(run);
        atomic_flag_clear(&run->polling);
    }
    return (bitroot_status)run->stopped;
}

long br_run_max_bits(const br_run *run, bool decidable) {
    if (run->budget.max_bits > 0)
        return run->budget.max_bits;
    return decidable ? BITROOT_MAX_BITS : BITROOT_DEFAULT_MAX_BITS;
}

void br_run_note_bits(br_run *run, long bits) {
    long most = run->bits;
    while (bits > most && !atomic_compare_exchange_weak(&run->bits, &most, bits)) {
    }
}
