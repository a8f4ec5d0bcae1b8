#include <math.h>

#include "lib/zpoly/arithmetic.h"
#include "lib/zpoly/pace.h"
#include "lib/zpoly/support.h"

/* Its multiples bound the bits in the coefficients of the powers. */
static double log2_norm(const br_zpoly *poly) {
    mpz_t norm;
    mpz_init(norm);
    br_zpoly_norm(norm, poly);
    long exponent;
    const double fraction = mpz_get_d_2exp(&exponent, norm);
    mpz_clear(norm);
    return (double)exponent + log2(fraction);
}

static bitroot_status check_power(const br_zpoly *base, double exponent, bitroot_error *error) {
    const double degree = (double)(base->length - 1) * exponent;
    BR_TRY(br_zpoly_check_degree(degree, error));
    const size_t terms = br_zpoly_terms(base), stride = br_zpoly_stride(base);
    const double places = stride ? degree / (double)stride + 1 : 1;
    double monomials = 1; /* binomial(exponent + terms - 1, terms - 1) */
    for (size_t i = 1; i < terms && monomials < places; i++)
        monomials *= (exponent + (double)i) / (double)i;
    return br_zpoly_check_size(fmin(monomials, places), exponent * log2_norm(base), error);
}

/* J. C. P. Miller's recurrence. For P = f^e with f_0 not zero, f P' = e f' P gives
 *     k f_0 P_k = sum over j > 0 of (j (e + 1) - k) f_j P_(k - j).
 * The factors x^low of the base and x^(low e) of the power are stepped over. */
static bitroot_status power_by_recurrence(br_zpoly *power, const br_zpoly *base,
                                          const br_support *support, unsigned long exponent,
                                          br_run *run) {
    BR_TRY(br_zpoly_resize(power, (base->length - 1) * exponent + 1, run->error));
    const size_t low = support->powers[0], length = power->length - low * exponent;
    mpz_t *f = base->at + low, *p = power->at + low * exponent, factor;
    mpz_init(factor);
    mpz_pow_ui(p[0], f[0], exponent);
    br_pace pace = {run, 0};
    bitroot_status status = BITROOT_OK;
    for (size_t k = 1; k < length && status == BITROOT_OK; k++) {
        for (size_t t = 1; t < support->count && support->powers[t] - low <= k; t++) {
            const size_t j = support->powers[t] - low;
            if (mpz_sgn(p[k - j]) == 0)
                continue;
            mpz_mul_si(factor, f[j], (long)(j * (exponent + 1)) - (long)k);
            mpz_addmul(p[k], factor, p[k - j]);
        }
        mpz_mul_ui(factor, f[0], k);
        mpz_divexact(p[k], p[k], factor);
        status = br_pace_step(&pace, support->count * (mpz_size(p[k]) + 1) * mpz_size(factor));
    }
    mpz_clear(factor);
    return status;
}

static bitroot_status power_by_squaring(br_zpoly *power, const br_zpoly *base,
                                        unsigned long exponent, br_run *run) {
    if (exponent == 1)
        return br_zpoly_copy(power, base, run->error);
    BR_TRY(power_by_squaring(power, base, exponent / 2, run));
    BR_TRY(br_zpoly_mul(power, power, power, run));
    return exponent % 2 ? br_zpoly_mul(power, power, base, run) : BITROOT_OK;
}

bitroot_status br_zpoly_pow(br_zpoly *power, const br_zpoly *base, unsigned long exponent,
                            br_run *run) {
    if (exponent == 0 || base->length == 0)
        return br_zpoly_set_si(power, exponent == 0, run->error);
    BR_TRY(check_power(base, (double)exponent, run->error));
    br_support support;
    BR_TRY(br_support_init(&support, base, run->error));
    /* The recurrence makes a pass over the result for each limb of the base. */
    const size_t most_passes = 256;
    const bool short_base =
        support.count > 1 && support.count <= exponent && br_zpoly_limbs(base) <= most_passes;
    br_zpoly result = {0};
    const bitroot_status status = short_base || support.count == 1
                                      ? power_by_recurrence(&result, base, &support, exponent, run)
                                      : power_by_squaring(&result, base, exponent, run);
    if (status == BITROOT_OK)
        br_zpoly_swap(power, &result);
    br_zpoly_clear(&result);
    br_support_clear(&support);
    return status;
}
