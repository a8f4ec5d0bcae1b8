/* Threads change no answer: neither the library's own, nor the caller's. */
#include <pthread.h>

#include "tests/support/trial.h"

#define CALLERS 4

/* Each search gets a new polynomial, with an empty cache, and the same options. */
static void prepare(trial *t, specimen *s, ulong seed, disguise how, bitroot_method method) {
    flint_randclear(s->state);
    seed_random(s->state, seed);
    trial_init(t, s, how, method);
}

START_TEST(any_number_of_threads) {
    for (int round = 0; round < test_rounds(3); round++) {
        specimen s;
        specimen_init(&s, _i, (ulong)round, 34, _i == FAMILY_MANY_REAL ? 200 : 60);
        const disguise how = round % 3 == 1 ? DISGUISE_TRANSCENDENTAL : DISGUISE_NONE;
        const bitroot_method method = round % 3 == 2 ? BITROOT_METHOD_ANEWDSC : BITROOT_METHOD_AUTO;
        trial alone, shared;
        prepare(&alone, &s, (ulong)round, how, method);
        trial_run(&alone);
        for (unsigned threads = 2; threads <= 4; threads *= 2) {
            prepare(&shared, &s, (ulong)round, how, method);
            bitroot_options_set_threads(shared.options, threads);
            trial_search(&shared);
            REQUIRE(&s, shared.status == alone.status && same_answer(shared.roots, alone.roots));
            trial_clear(&shared);
        }
        trial_clear(&alone);
        specimen_clear(&s);
    }
}
END_TEST

/* FLINT and Check stay on the main thread, so these sources have no callback. */
static const disguise sources[] = {DISGUISE_NONE, DISGUISE_ALGEBRAIC, DISGUISE_TRANSCENDENTAL,
                                   DISGUISE_MEASURED};

typedef struct caller {
    pthread_t thread;
    pthread_barrier_t *start;
    specimen specimens[FAMILIES];
    trial trials[FAMILIES];
} caller;

static void *search_all(void *user) {
    caller *c = user;
    pthread_barrier_wait(c->start);
    for (int kind = 0; kind < FAMILIES; kind++)
        trial_search(&c->trials[kind]);
    mpfr_free_cache();
    return NULL;
}

START_TEST(separate_problems_at_once) {
    static caller callers[CALLERS];
    pthread_barrier_t start;
    ck_assert_int_eq(pthread_barrier_init(&start, NULL, CALLERS), 0);
    for (int i = 0; i < CALLERS; i++) {
        caller *c = &callers[i];
        c->start = &start;
        for (int kind = 0; kind < FAMILIES; kind++) {
            const int turn = i + kind + _i;
            specimen_init(&c->specimens[kind], kind, 100 + (ulong)(CALLERS * _i + i), 2,
                          turn % 4 ? 12 : 48);
            trial_init(&c->trials[kind], &c->specimens[kind], sources[turn % 4],
                       turn % 3 ? BITROOT_METHOD_AUTO : (bitroot_method)(turn % 5));
        }
    }
    for (int i = 0; i < CALLERS; i++)
        ck_assert_int_eq(pthread_create(&callers[i].thread, NULL, search_all, &callers[i]), 0);
    for (int i = 0; i < CALLERS; i++)
        ck_assert_int_eq(pthread_join(callers[i].thread, NULL), 0);
    for (int i = 0; i < CALLERS * FAMILIES; i++) {
        trial *t = &callers[i / FAMILIES].trials[i % FAMILIES];
        REQUIRE(t->specimen, !t->decidable || t->status == BITROOT_OK);
        trial_check(t);
        trial_clear(t);
        specimen_clear(t->specimen);
    }
    pthread_barrier_destroy(&start);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, any_number_of_threads, 0, FAMILIES);
    tcase_add_loop_test(tests, separate_problems_at_once, 0, test_rounds(3));
}
