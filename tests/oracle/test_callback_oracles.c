/* Oracles that err by all they may, fail, run dry, or declare what they know. */
#include <fenv.h>
#include <limits.h>

#include "oracle/real/real.h"
#include "tests/support/reals.h"

/* Serves the coefficients of `poly`. */
typedef struct server {
    bitroot_poly *poly;
    long most_bits, last_bits;
    int calls, calls_before_failure, releases;
    int rounding; /* that the caller set */
} server;

static server serve(const char *coefficients) {
    return (server){postfix_poly(coefficients, NULL), LONG_MAX, 0, 0, INT_MAX, 0, fegetround()};
}

static bool enter(server *s) {
    if (fegetround() != s->rounding || mpfr_get_emax() != MPFR_EMAX_DEFAULT)
        ck_abort_msg("a callback ran in the library's state");
    return s->calls++ < s->calls_before_failure;
}

/* Of the two answers that are allowed, it gives the worse. */
static bitroot_reply worst_fixed(mpz_ptr out, size_t power, long bits, void *user) {
    server *s = user;
    if (!enter(s))
        return BITROOT_REPLY_FAILED;
    s->last_bits = bits;
    if (bits > s->most_bits)
        return BITROOT_REPLY_NO_MORE_BITS;
    bitroot_real *x;
    bitroot_poly_coefficient(&x, s->poly, power, NULL);
    bitroot_real_approximate(out, x, bits + 16, NULL, NULL);
    const unsigned long fraction = mpz_fdiv_ui(out, 1 << 16);
    mpz_fdiv_q_2exp(out, out, 16);
    mpz_add_ui(out, out, fraction > 0 && fraction < 1 << 15);
    bitroot_real_free(x);
    return BITROOT_REPLY_OK;
}

/* It loses 300 bits, and so gives no bound at first. */
static bitroot_reply lossy_mpfi(mpfi_ptr out, size_t power, void *user) {
    server *s = user;
    if (!enter(s))
        return BITROOT_REPLY_FAILED;
    const long bits = FLINT_MIN(mpfi_get_prec(out) - 300, s->most_bits);
    if (bits < 2)
        return BITROOT_REPLY_OK;
    bitroot_real *x;
    mpfi_t rough;
    mpfi_init2(rough, bits);
    bitroot_poly_coefficient(&x, s->poly, power, NULL);
    bitroot_real_to_mpfi(rough, x, NULL, NULL);
    mpfi_set(out, rough);
    mpfi_clear(rough);
    bitroot_real_free(x);
    return bits == s->most_bits ? BITROOT_REPLY_NO_MORE_BITS : BITROOT_REPLY_OK;
}

static void release(void *user) {
    server *s = user;
    s->releases++;
    bitroot_poly_free(s->poly);
}

static bitroot_oracle *open_oracle(server *s, int is_mpfi) {
    bitroot_oracle *oracle;
    const size_t length = bitroot_poly_length(s->poly);
    assert_ok(is_mpfi ? bitroot_oracle_from_mpfi(&oracle, length, lossy_mpfi, release, s, NULL)
                      : bitroot_oracle_from_fixed(&oracle, length, worst_fixed, release, s, NULL));
    return oracle;
}

static bitroot_poly *close_oracle(bitroot_oracle *oracle) {
    bitroot_poly *poly;
    assert_ok(bitroot_poly_from_oracle(&poly, oracle, NULL));
    bitroot_oracle_free(oracle);
    return poly;
}

static bitroot_real *constant_term(server *s, int is_mpfi) {
    bitroot_real *x;
    bitroot_oracle *oracle = open_oracle(s, is_mpfi);
    assert_ok(bitroot_real_from_oracle(&x, oracle, 0, NULL));
    bitroot_oracle_free(oracle);
    return x;
}

START_TEST(close_roots_are_found) {
    fesetround(FE_UPWARD);
    server s = serve("pi 2 ^ 2 -2000 ^ -, pi -2 *, 1");
    bitroot_real *x = root_number(close_oracle(open_oracle(&s, _i)), 1);
    ck_assert_int_eq(postfix_sign("a pi - 2 -1000 ^ - abs 2 -3000 ^ -", &x), -1);
    ck_assert_int_eq(s.releases, 0);
    bitroot_real_free(x);
    ck_assert_int_eq(s.releases, 1);
    fesetround(FE_TONEAREST);
}
END_TEST

START_TEST(precision_passes_straight_through) {
    server s = serve("pi 2 5000 ^ *");
    bitroot_real *x = constant_term(&s, false);
    br_ball ball;
    br_run run;
    br_dyadic_init(&ball.centre);
    br_run_begin(&run, &(br_budget){0}, NULL);
    assert_ok(br_real_approximate(&ball, x, 4000, &run));
    ck_assert(s.last_bits == -4000 && ball.error == 4000 && s.calls == 1);
    for (long error = 4500; error > -5000; error--)
        ck_assert(br_real_approximate(&ball, x, error, &run) == BITROOT_OK && ball.error <= error);
    ck_assert_int_le(s.calls, 12);
    br_run_end(&run, BITROOT_OK);
    br_dyadic_clear(&ball.centre);
    bitroot_real_free(x);
}
END_TEST

START_TEST(a_failure_at_any_call_is_reported_and_can_be_retried) {
    bitroot_roots *roots = bitroot_roots_new();
    bitroot_status status = BITROOT_ORACLE_FAILED;
    for (int calls = 0; status != BITROOT_OK; calls++) {
        bitroot_error error;
        server s = serve("pi 2 ^ 2 -500 ^ -, pi -2 *, 1");
        bitroot_poly *poly = close_oracle(open_oracle(&s, _i));
        s.calls_before_failure = calls;
        status = bitroot_isolate(roots, poly, NULL, &error);
        if (status != BITROOT_OK) {
            assert_status(status, BITROOT_ORACLE_FAILED);
            ck_assert_ptr_nonnull(strstr(error.message, "x^"));
            s.calls_before_failure = INT_MAX;
            assert_ok(bitroot_isolate(roots, poly, NULL, NULL));
        }
        ck_assert_uint_eq(bitroot_roots_count(roots), 2);
        bitroot_poly_free(poly);
        bitroot_roots_free(roots);
        ck_assert_int_eq(s.releases, 1);
        roots = bitroot_roots_new();
    }
    bitroot_roots_free(roots);
}
END_TEST

START_TEST(a_dry_oracle_gives_all_it_has) {
    int sign;
    server s = serve("2 sqrt");
    s.most_bits = _i < 2 ? 20 : 700;
    bitroot_real *x[2] = {constant_term(&s, _i % 2)};
    bitroot_real_from_long(&x[1], 5 - s.most_bits, NULL);
    ck_assert_int_eq(postfix_sign("a 2 sqrt - abs 2 b ^ -", x), -1);
    bitroot_real *ties[2] = {postfix("a 2 ^ 2 - pi *", x), postfix("1 a 2 sqrt - /", x)};
    for (int i = 0; i < 2; i++) {
        bitroot_error error;
        assert_status(bitroot_real_sign(&sign, ties[i], NULL, &error), BITROOT_UNDECIDED);
        ck_assert_ptr_nonnull(strstr(error.message, i ? "divisor" : "no more bits"));
        bitroot_real_free(ties[i]);
    }
    ck_assert_int_le(s.calls, 20);
    bitroot_real_free(x[0]);
    bitroot_real_free(x[1]);
}
END_TEST

/* x (x - sqrt(2))^2, of which bits alone decide neither the double root nor the exact one. */
START_TEST(declarations_decide_ties) {
    server s = serve("0, 2, 8 sqrt neg, 1");
    bitroot_oracle *oracle = open_oracle(&s, _i);
    bitroot_roots *roots = bitroot_roots_new();
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    assert_ok(bitroot_oracle_declare_zero(oracle, 0, NULL));
    assert_ok(bitroot_oracle_declare_algebraic(oracle, 1, 1, 1, NULL));
    assert_ok(bitroot_oracle_declare_algebraic(oracle, 2, 2, 3, NULL));
    assert_ok(bitroot_oracle_declare_rational(oracle, 3, one, NULL));
    assert_status(bitroot_oracle_declare_zero(oracle, 4, NULL), BITROOT_BAD_INPUT);
    assert_status(bitroot_oracle_declare_algebraic(oracle, 1, 0, 1, NULL), BITROOT_BAD_INPUT);
    bitroot_poly *poly = close_oracle(oracle);
    assert_ok(bitroot_isolate(roots, poly, NULL, NULL));
    ck_assert_uint_eq(bitroot_roots_count(roots), 2);
    ck_assert(!mpq_sgn(bitroot_root_lo(bitroot_roots_at(roots, 0))));
    ck_assert_uint_eq(bitroot_root_multiplicity(bitroot_roots_at(roots, 1)), 2);
    bitroot_roots_free(roots);
    bitroot_poly_free(poly);
    mpq_clear(one);
}
END_TEST

START_TEST(all_rational_is_exact) {
    server s = serve("1");
    bitroot_oracle *oracle = open_oracle(&s, false);
    assert_ok(bitroot_oracle_declare_zero(oracle, 0, NULL));
    bitroot_poly *poly = close_oracle(oracle);
    ck_assert(bitroot_poly_is_exact(poly) && s.calls == 0 && s.releases == 1);
    bitroot_poly_free(poly);
    assert_status(bitroot_poly_from_fixed_fn(&poly, SIZE_MAX, worst_fixed, &s, NULL),
                  BITROOT_TOO_LARGE);
    assert_status(bitroot_poly_from_mpfi_fn(&poly, 3, NULL, &s, NULL), BITROOT_BAD_INPUT);
}
END_TEST

/* (x - 1)^2 (x + 2), with a constant term that may be a little off either way. */
START_TEST(measured_coefficients) {
    static const double ends[4][2] = {{1.999999, 2.000001}, {-3, -3}, {0, 0}, {1, 1}};
    mpfi_t coefficients[4];
    bitroot_poly *poly;
    bitroot_error error;
    bitroot_roots *roots = bitroot_roots_new();
    for (int i = 0; i < 4; i++) {
        mpfi_init2(coefficients[i], 53);
        mpfi_interv_d(coefficients[i], ends[i][0], ends[i][1]);
    }
    assert_ok(bitroot_poly_from_intervals(&poly, coefficients, 4, NULL));
    assert_status(bitroot_isolate(roots, poly, NULL, NULL), BITROOT_UNDECIDED);
    ck_assert_uint_eq(bitroot_roots_count(roots), 1);
    ck_assert_uint_eq(bitroot_roots_undecided_count(roots), 1);
    bitroot_poly_free(poly);
    mpfr_set_inf(&coefficients[2]->right, 1);
    assert_status(bitroot_poly_from_intervals(&poly, coefficients, 4, &error), BITROOT_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "x^2"));
    for (int i = 0; i < 4; i++)
        mpfi_clear(coefficients[i]);
    bitroot_roots_free(roots);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, close_roots_are_found, 0, 2);
    tcase_add_test(tests, precision_passes_straight_through);
    tcase_add_loop_test(tests, a_failure_at_any_call_is_reported_and_can_be_retried, 0, 2);
    tcase_add_loop_test(tests, a_dry_oracle_gives_all_it_has, 0, 4);
    tcase_add_loop_test(tests, declarations_decide_ties, 0, 2);
    tcase_add_test(tests, all_rational_is_exact);
    tcase_add_test(tests, measured_coefficients);
}
