/* A search that is stopped anywhere leaves a valid partial answer, and one that fails leaks
 * nothing. The sanitizers watch malloc; GMP's blocks are counted here in every build. */
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

#include "tests/support/complex_trial.h"
#include "tests/support/trial.h"

static atomic_long seconds;

/* This program's clock stands at 0 until it is started, and then gains a second whenever it is
 * read. So every poll reports progress, and a time limit is a number of polls. */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's are reserved. */
int clock_gettime(clockid_t clock, struct timespec *time) {
    (void)clock;
    *time = (struct timespec){.tv_sec = seconds ? ++seconds : 0};
    return 0;
}

/* Check reads the clock too, at the end of each test. */
static void stop_clock(void) {
    seconds = 0;
}

static bool count_down(const bitroot_progress *progress, void *user) {
    (void)progress;
    return --*(long *)user > 0;
}

/* Every one of the first few, and then at growing steps. */
static long next_stop(long k) {
    return k + 1 + k / 4;
}

/* Stops the next call at its k-th poll, in one way or the other. */
static bitroot_status stop_at(bitroot_options *options, long *polls, long k) {
    *polls = k;
    seconds = 1;
    bitroot_options_set_progress(options, k % 3 ? count_down : NULL, polls);
    bitroot_options_set_timeout(options, k % 3 ? 0 : (double)k - 1.5);
    return k % 3 ? BITROOT_CANCELLED : BITROOT_TIMEOUT;
}

static bitroot_method method_for(int round, disguise how) {
    static const bitroot_method exact[] = {BITROOT_METHOD_VCA, BITROOT_METHOD_STURM,
                                           BITROOT_METHOD_CF, BITROOT_METHOD_LOGCF};
    if (round % 3 == 0)
        return BITROOT_METHOD_AUTO;
    return round % 3 == 1 || how != DISGUISE_NONE ? (bitroot_method)(round / 3 % 5)
                                                  : exact[round / 3 % 4];
}

/* The polynomial is kept from one search to the next, so a stop must not spoil its cache. */
START_TEST(stopped_at_every_poll) {
    for (int round = _i; round < _i + test_rounds(9); round++) {
        specimen s;
        specimen_init(&s, _i, (ulong)round, round % 6 ? 2 : 33, round % 6 ? 12 : 50);
        const disguise how = round % 4 == 1 ? (disguise)(round / 4 % DISGUISES) : DISGUISE_NONE;
        trial t;
        trial_init(&t, &s, how, method_for(round, how));
        bitroot_options_set_threads(t.options, round % 12 ? 1 : 2);
        for (long k = 1, polls;; k = next_stop(k)) {
            const bitroot_status stopped = stop_at(t.options, &polls, k);
            trial_search(&t);
            trial_check(&t);
            if (t.status != stopped)
                break;
        }
        REQUIRE(&s, t.status == BITROOT_OK || (!t.decidable && t.status == BITROOT_UNDECIDED));
        trial_clear(&t);
        specimen_clear(&s);
    }
    stop_clock();
}
END_TEST

START_TEST(few_bits) {
    for (int round = _i; round < _i + test_rounds(12); round++) {
        specimen s;
        specimen_init(&s, _i, 1000 + (ulong)round, round % 6 ? 2 : 33, round % 6 ? 12 : 50);
        const disguise how = round % 2 ? (disguise)(round / 2 % DISGUISES) : DISGUISE_NONE;
        for (long bits = 1; bits < 400; bits = 3 * bits + 1) {
            trial t;
            trial_init(&t, &s, how, method_for(round, how));
            bitroot_options_set_max_bits(t.options, bits);
            trial_search(&t);
            trial_check(&t);
            trial_clear(&t);
        }
        specimen_clear(&s);
    }
}
END_TEST

START_TEST(complex_search_stopped) {
    for (int round = 0; round < test_rounds(2); round++) {
        specimen s;
        specimen_init(&s, _i, 2000 + (ulong)round, 3, 6);
        const slong lift = (round + _i) % 3 == 0;
        bitroot_poly *poly = lifted_poly(&s, lift);
        bitroot_options *options = bitroot_options_new();
        bitroot_complex_roots *roots = bitroot_complex_roots_new();
        bitroot_options_set_method(options,
                                   round % 2 ? BITROOT_METHOD_ANEWDSC : BITROOT_METHOD_AUTO);
        for (long bits = 1; bits < 200; bits *= 5) {
            bitroot_options_set_max_bits(options, bits);
            complex_check(&s, lift, roots, bitroot_isolate_complex(roots, poly, options, NULL));
        }
        bitroot_options_set_max_bits(options, 0);
        bitroot_status status = BITROOT_CANCELLED;
        for (long k = 1, polls; status != BITROOT_OK; k += 1 + k / 2) {
            const bitroot_status stopped = stop_at(options, &polls, k);
            status = bitroot_isolate_complex(roots, poly, options, NULL);
            REQUIRE(&s, status == BITROOT_OK || status == stopped);
            complex_check(&s, lift, roots, status);
        }
        bitroot_complex_roots_free(roots);
        bitroot_options_free(options);
        bitroot_poly_free(poly);
        specimen_clear(&s);
    }
    stop_clock();
}
END_TEST

START_TEST(validation_stopped) {
    specimen s;
    specimen_init(&s, _i, 3000, 4, 10);
    trial t;
    trial_init(&t, &s, _i % 2 ? DISGUISE_ALGEBRAIC : DISGUISE_NONE, BITROOT_METHOD_AUTO);
    trial_run(&t);
    bitroot_verdict *verdict = NULL;
    for (long k = 1, polls; !verdict; k = next_stop(k)) {
        const bitroot_status stopped = stop_at(t.options, &polls, k);
        const bitroot_status status =
            bitroot_validate_roots(&verdict, t.poly, t.roots, t.options, NULL);
        REQUIRE(&s, status == (verdict ? BITROOT_OK : stopped));
    }
    REQUIRE(&s, bitroot_verdict_confirmed(verdict));
    bitroot_verdict_free(verdict);
    trial_clear(&t);
    specimen_clear(&s);
    stop_clock();
}
END_TEST

static long live_blocks;

static void *allocate(size_t size) {
    live_blocks++;
    return malloc(size);
}

static void *reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return realloc(block, size);
}

static void release(void *block, size_t size) {
    (void)size;
    live_blocks--;
    free(block);
}

/* Returns whether the oracle was called often enough to fail. */
static bool fail_at(long k, family kind, int round) {
    specimen s;
    specimen_init(&s, kind, 4000 + (ulong)round, round % 4 ? 2 : 33, round % 4 ? 8 : 36);
    trial t;
    trial_init(&t, &s, round % 2 ? DISGUISE_MPFI : DISGUISE_WORST,
               round % 4 ? (bitroot_method)(round % 5) : BITROOT_METHOD_AUTO);
    t.source.fail_at = k;
    trial_search(&t);
    const bool failed = t.source.calls >= k;
    if (failed) {
        REQUIRE(&s, t.status == BITROOT_ORACLE_FAILED && t.error.message[0] != '\0');
        REQUIRE(&s, !bitroot_roots_count(t.roots) && !bitroot_roots_undecided_count(t.roots));
    }
    t.source.fail_at = 0;
    trial_run(&t); /* the same polynomial serves once its oracle has recovered */
    trial_clear(&t);
    specimen_clear(&s);
    return failed;
}

static long blocks_after_caches(void) {
    flint_cleanup();
    mpfr_free_cache();
    return live_blocks;
}

START_TEST(oracle_fails_at_every_call) {
    mp_set_memory_functions(allocate, reallocate, release);
    const long before = blocks_after_caches();
    for (int round = _i; round < _i + test_rounds(2); round++) {
        for (long k = 1; fail_at(k, _i, round);)
            k = round % 4 ? next_stop(k) : 2 * k + 1;
        ck_assert_int_eq(blocks_after_caches(), before);
    }
    mp_set_memory_functions(NULL, NULL, NULL);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, stopped_at_every_poll, 0, FAMILIES);
    tcase_add_loop_test(tests, few_bits, 0, FAMILIES);
    tcase_add_loop_test(tests, complex_search_stopped, 0, FAMILIES);
    tcase_add_loop_test(tests, validation_stopped, 0, FAMILIES);
    tcase_add_loop_test(tests, oracle_fails_at_every_call, 0, FAMILIES);
}
