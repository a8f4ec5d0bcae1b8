/* The caller's floating-point and MPFR state changes no answer, and no call changes that state. */
#include <fenv.h>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "tests/support/complex_trial.h"
#include "tests/support/trial.h"

#define NARROW_EXPONENT 20
#define MODES 4

static const int rounding_modes[MODES] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};

#if defined(__x86_64__)
#define FLUSH_DENORMALS 0x8040UL /* results and operands */

static unsigned long control_word(void) {
    return _mm_getcsr();
}

static void set_control_word(unsigned long word) {
    _mm_setcsr((unsigned)word);
}
#elif defined(__aarch64__)
#define FLUSH_DENORMALS (1UL << 24)

static unsigned long control_word(void) {
    unsigned long word;
    __asm__ volatile("mrs %0, fpcr" : "=r"(word));
    return word;
}

static void set_control_word(unsigned long word) {
    __asm__ volatile("msr fpcr, %0" : : "r"(word));
}
#else
#define FLUSH_DENORMALS 0UL

static unsigned long control_word(void) {
    return 0;
}

static void set_control_word(unsigned long word) {
    (void)word;
}
#endif

typedef struct host {
    fenv_t usual;
    mpfr_exp_t emin, emax;
    int mode;
    unsigned long word;
} host;

static void enter(host *h, int variant) {
    *h = (host){.emin = mpfr_get_emin(), .emax = mpfr_get_emax()};
    fegetenv(&h->usual);
    h->mode = rounding_modes[variant % MODES];
    fesetround(h->mode);
    feclearexcept(FE_ALL_EXCEPT);
    set_control_word(control_word() | (variant >= MODES ? FLUSH_DENORMALS : 0));
    h->word = control_word();
    mpfr_set_emin(-NARROW_EXPONENT);
    mpfr_set_emax(NARROW_EXPONENT);
    mpfr_set_default_prec(2);
    mpfr_set_default_rounding_mode(MPFR_RNDD);
    mpfr_flags_restore(MPFR_FLAGS_ERANGE, MPFR_FLAGS_ALL);
}

static void leave(const host *h, const specimen *s) {
    const bool floats_kept =
        control_word() == h->word && fegetround() == h->mode && !fetestexcept(FE_ALL_EXCEPT);
    const bool mpfr_kept = mpfr_get_emin() == -NARROW_EXPONENT &&
                           mpfr_get_emax() == NARROW_EXPONENT && mpfr_get_default_prec() == 2 &&
                           mpfr_get_default_rounding_mode() == MPFR_RNDD &&
                           mpfr_flags_save() == MPFR_FLAGS_ERANGE;
    fesetenv(&h->usual);
    mpfr_set_emin(h->emin);
    mpfr_set_emax(h->emax);
    REQUIRE(s, floats_kept);
    REQUIRE(s, mpfr_kept);
}

/* Callbacks are left out: they run in the caller's state, and Arb is not made for this one. */
static const disguise sources[] = {DISGUISE_NONE, DISGUISE_ALGEBRAIC, DISGUISE_NONE,
                                   DISGUISE_TRANSCENDENTAL, DISGUISE_MEASURED};

START_TEST(real_roots) {
    for (int round = 0; round < test_rounds(55); round++) {
        specimen s;
        specimen_init(&s, round % FAMILIES, 1000 * (ulong)_i + (ulong)round, 1,
                      round % 6 ? 10 : 50);
        trial t;
        trial_init(&t, &s, sources[(size_t)round % (sizeof sources / sizeof *sources)],
                   round % 3 ? BITROOT_METHOD_AUTO : (bitroot_method)(round / 3 % 5));
        bitroot_options_set_threads(t.options, round % 4 ? 1 : 2);
        host h;
        enter(&h, _i);
        trial_search(&t);
        leave(&h, &s);
        REQUIRE(&s, !t.decidable || t.status == BITROOT_OK);
        trial_check(&t);
        trial_clear(&t);
        specimen_clear(&s);
    }
}
END_TEST

START_TEST(complex_roots_and_validation) {
    for (int round = 0; round < test_rounds(4); round++) {
        specimen s;
        specimen_init(&s, (4 * _i + round) % FAMILIES, (ulong)round, 2, 7);
        trial t;
        trial_init(&t, &s, DISGUISE_ALGEBRAIC, BITROOT_METHOD_AUTO);
        trial_run(&t);
        bitroot_poly *lifted = lifted_poly(&s, round % 2);
        bitroot_complex_roots *roots = bitroot_complex_roots_new();
        bitroot_verdict *verdict;
        host h;
        enter(&h, _i);
        const bitroot_status isolated = bitroot_isolate_complex(roots, lifted, NULL, NULL);
        const bitroot_status validated =
            bitroot_validate_roots(&verdict, t.poly, t.roots, t.options, NULL);
        leave(&h, &s);
        REQUIRE(&s, isolated == BITROOT_OK && validated == BITROOT_OK);
        REQUIRE(&s, bitroot_verdict_confirmed(verdict));
        complex_check(&s, round % 2, roots, isolated);
        bitroot_verdict_free(verdict);
        bitroot_complex_roots_free(roots);
        bitroot_poly_free(lifted);
        trial_clear(&t);
        specimen_clear(&s);
    }
}
END_TEST

/* 2^-1074 (x - 1) (x - 3): every coefficient is a denormal. */
START_TEST(denormal_coefficients) {
    static const double coefficients[] = {0x3p-1074, -0x4p-1074, 0x1p-1074};
    specimen s;
    specimen_init(&s, FAMILY_DENSE, 0, 1, 1);
    bitroot_roots *roots = bitroot_roots_new();
    double values[2] = {0, 0};
    host h;
    enter(&h, _i);
    bitroot_status status = bitroot_isolate_doubles(roots, coefficients, 3, NULL, NULL);
    for (size_t i = 0; i < 2 && i < bitroot_roots_count(roots) && status == BITROOT_OK; i++)
        status =
            bitroot_root_to_double(&values[i], bitroot_roots_at(roots, i), MPFR_RNDN, NULL, NULL);
    leave(&h, &s);
    assert_ok(status);
    ck_assert(bitroot_roots_count(roots) == 2 && values[0] == 1 && values[1] == 3);
    bitroot_roots_free(roots);
    specimen_clear(&s);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, real_roots, 0, 2 * MODES);
    tcase_add_loop_test(tests, complex_roots_and_validation, 0, 2 * MODES);
    tcase_add_loop_test(tests, denormal_coefficients, 0, 2 * MODES);
}
