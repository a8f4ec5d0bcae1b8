#include "lib/zpoly/kronecker.h"
#include "lib/zpoly/modular.h"
#include "lib/zpoly/pace.h"
#include "lib/zpoly/support.h"

typedef enum verdict { DIVIDES, DOES_NOT_DIVIDE, UNKNOWN } verdict;

/* Subtracts factor x^shift b, all but its top term. */
static bitroot_status subtract_multiple(br_zpoly *rest, size_t shift, mpz_srcptr factor,
                                        const br_zpoly *b, const br_support *support,
                                        br_pace *pace) {
    for (size_t t = 0; t + 1 < support->count; t++) {
        const size_t j = support->powers[t];
        mpz_submul(rest->at[shift + j], factor, b->at[j]);
        BR_TRY(br_pace_step(pace, mpz_size(factor) * mpz_size(b->at[j])));
    }
    return BITROOT_OK;
}

/* Long division in place: `rest` starts as a, and the quotient gathers at its top. */
static bitroot_status long_division(verdict *answer, br_zpoly *rest, const br_zpoly *a,
                                    const br_zpoly *b, const br_support *support, br_run *run) {
    const size_t degree = b->length - 1;
    /* A false quotient can grow at every step, so one that outgrows a is checked modulo a prime. */
    size_t suspicious = br_zpoly_bits(a) / GMP_NUMB_BITS + 3;
    br_pace pace = {run, 0};
    *answer = DOES_NOT_DIVIDE;
    for (size_t shift = a->length - degree, primes = 0; shift-- > 0;) {
        mpz_ptr top = rest->at[shift + degree];
        if (mpz_sgn(top) == 0)
            continue;
        if (!mpz_divisible_p(top, br_zpoly_lead(b)))
            return BITROOT_OK;
        mpz_divexact(top, top, br_zpoly_lead(b));
        if (mpz_size(top) > suspicious) {
            bool possible;
            BR_TRY(br_modular_may_divide(&possible, a, b, primes++, run));
            if (!possible)
                return BITROOT_OK;
            suspicious *= 2;
        }
        BR_TRY(subtract_multiple(rest, shift, top, b, support, &pace));
    }
    for (size_t i = 0; i < degree; i++)
        if (mpz_sgn(rest->at[i]) != 0)
            return BITROOT_OK;
    *answer = DIVIDES;
    rest->length -= degree;
    for (size_t i = 0; i < rest->length; i++)
        mpz_swap(rest->at[i], rest->at[i + degree]);
    return BITROOT_OK;
}

static bitroot_status divide_terms(verdict *answer, br_zpoly *quotient, const br_zpoly *a,
                                   const br_zpoly *b, br_run *run) {
    BR_TRY(br_zpoly_copy(quotient, a, run->error));
    br_support support;
    BR_TRY(br_support_init(&support, b, run->error));
    const bitroot_status status = long_division(answer, quotient, a, b, &support, run);
    br_support_clear(&support);
    return status;
}

/* Given that a and quotient * b agree at 2^width, finds whether they are equal. They are if
 * neither has a coefficient of `width` bits. */
static bitroot_status confirm(verdict *answer, const br_zpoly *quotient, const br_zpoly *a,
                              const br_zpoly *b, size_t width, br_run *run) {
    *answer = DIVIDES;
    if (br_zpoly_product_bits(quotient, b) < width)
        return BITROOT_OK;
    br_zpoly product = {0};
    const bitroot_status status = br_zpoly_mul(&product, quotient, b, run);
    if (!br_zpoly_equal(&product, a))
        *answer = UNKNOWN;
    br_zpoly_clear(&product);
    return status;
}

/* Every coefficient of a and b has fewer than `width` bits. */
static bitroot_status divide_packed(verdict *answer, br_zpoly *quotient, const br_zpoly *a,
                                    const br_zpoly *b, size_t width, br_run *run) {
    br_pace pace = {run, 0};
    BR_TRY(br_pace_step(&pace, a->length * width));
    mpz_t x, y, remainder;
    mpz_inits(x, y, remainder, NULL);
    br_zpoly_pack(x, a, width);
    br_zpoly_pack(y, b, width);
    mpz_tdiv_qr(x, remainder, x, y);
    const bool exact = mpz_sgn(remainder) == 0;
    const bitroot_status status =
        exact ? br_zpoly_unpack(quotient, x, width, run->error) : BITROOT_OK;
    mpz_clears(x, y, remainder, NULL);
    *answer = DOES_NOT_DIVIDE;
    return exact && status == BITROOT_OK ? confirm(answer, quotient, a, b, width, run) : status;
}

static bool packing_pays(const br_zpoly *a, const br_zpoly *b, size_t width) {
    const double call = 15, field = 100, limbs = (double)width / GMP_NUMB_BITS;
    const double steps = (double)(a->length - b->length + 1), terms = (double)br_zpoly_terms(b);
    const double a_mean = (double)br_zpoly_limbs(a) / (double)a->length;
    const double b_mean = (double)br_zpoly_limbs(b) / terms;
    const double quotient_mean = a_mean > b_mean + 1 ? a_mean - b_mean : 1;
    const double by_terms = steps * terms * (call + br_product_cost(quotient_mean, b_mean));
    const double packed =
        field * (double)a->length + 2 * br_product_cost(steps * limbs, (double)b->length * limbs);
    return packed < by_terms && (double)a->length * (double)width <= (double)BITROOT_MAX_TOTAL_BITS;
}

static bitroot_status divide(verdict *answer, br_zpoly *quotient, const br_zpoly *a,
                             const br_zpoly *b, br_run *run) {
    *answer = a->length == 0 ? DIVIDES : DOES_NOT_DIVIDE;
    if (a->length < b->length || !mpz_divisible_p(br_zpoly_lead(a), br_zpoly_lead(b)) ||
        !mpz_divisible_p(a->at[0], b->at[0]))
        return BITROOT_OK;
    /* The margin lets most quotients be confirmed by their size alone. */
    const size_t a_bits = br_zpoly_bits(a), b_bits = br_zpoly_bits(b);
    const size_t bits = a_bits > b_bits ? a_bits : b_bits, width = bits + bits / 16 + 16;
    *answer = UNKNOWN;
    if (packing_pays(a, b, width))
        BR_TRY(divide_packed(answer, quotient, a, b, width, run));
    return *answer == UNKNOWN ? divide_terms(answer, quotient, a, b, run) : BITROOT_OK;
}

bitroot_status br_zpoly_divides(bool *divides, br_zpoly *quotient, const br_zpoly *a,
                                const br_zpoly *b, br_run *run) {
    br_zpoly result = {0};
    verdict answer;
    const bitroot_status status = divide(&answer, &result, a, b, run);
    *divides = status == BITROOT_OK && answer == DIVIDES;
    if (*divides && quotient)
        br_zpoly_swap(quotient, &result);
    br_zpoly_clear(&result);
    return status;
}

bitroot_status br_zpoly_divexact(br_zpoly *quotient, const br_zpoly *a, const br_zpoly *b,
                                 br_run *run) {
    bool divides;
    return br_zpoly_divides(&divides, quotient, a, b, run);
}

/* Each step multiplies by lead = |lead(b)| and cancels the top term. Coefficients below the reach
 * of b wait for their factors, gathered in `owed`; steps whose top term is zero wait until the end.
 */
static bitroot_status pseudo_divide(br_zpoly *rest, const br_zpoly *b, const br_support *support,
                                    mpz_srcptr lead, mpz_ptr owed, br_run *run) {
    const size_t degree = b->length - 1;
    const bool unit = mpz_cmp_ui(lead, 1) == 0;
    br_pace pace = {run, 0};
    unsigned long skipped = 0;
    mpz_set_ui(owed, 1);
    for (size_t shift = rest->length - degree; shift-- > 0;) {
        mpz_ptr top = rest->at[shift + degree];
        mpz_mul(rest->at[shift], rest->at[shift], owed);
        if (mpz_sgn(top) == 0) {
            skipped++;
            continue;
        }
        mpz_mul(owed, owed, lead);
        for (size_t i = shift; !unit && i < shift + degree; i++) {
            mpz_mul(rest->at[i], rest->at[i], lead);
            BR_TRY(br_pace_step(&pace, mpz_size(rest->at[i]) * mpz_size(lead)));
        }
        if (mpz_sgn(br_zpoly_lead(b)) < 0)
            mpz_neg(top, top);
        BR_TRY(subtract_multiple(rest, shift, top, b, support, &pace));
        mpz_realloc2(top, 0); /* A long quotient would otherwise stay in memory. */
    }
    rest->length = degree;
    br_zpoly_normalise(rest);
    mpz_pow_ui(owed, lead, skipped);
    br_zpoly_scale(rest, owed);
    return BITROOT_OK;
}

bitroot_status br_zpoly_pseudo_remainder(br_zpoly *remainder, const br_zpoly *a, const br_zpoly *b,
                                         br_run *run) {
    if (a->length < b->length)
        return br_zpoly_copy(remainder, a, run->error);
    if (b->length == 1)
        return br_zpoly_set_si(remainder, 0, run->error);
    const double growth = (double)(a->length - b->length + 1) * (double)br_zpoly_bits(b);
    BR_TRY(br_zpoly_check_size((double)b->length, (double)br_zpoly_bits(a) + growth, run->error));
    br_support support;
    BR_TRY(br_support_init(&support, b, run->error));
    br_zpoly rest = {0};
    mpz_t lead, owed;
    mpz_inits(lead, owed, NULL);
    mpz_abs(lead, br_zpoly_lead(b));
    bitroot_status status = br_zpoly_copy(&rest, a, run->error);
    if (status == BITROOT_OK)
        status = pseudo_divide(&rest, b, &support, lead, owed, run);
    if (status == BITROOT_OK)
        br_zpoly_swap(remainder, &rest);
    mpz_clears(lead, owed, NULL);
    br_zpoly_clear(&rest);
    br_support_clear(&support);
    return status;
}
