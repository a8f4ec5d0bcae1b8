#include "oracle/read/algebra/dense.h"

#include "oracle/read/algebra/size.h"

void br_dense_init(br_dense *dense, size_t low, size_t stride) {
    *dense = (br_dense){.low = low, .stride = stride};
    mpz_init_set_ui(dense->denominator, 1);
}

void br_dense_clear(br_dense *dense) {
    br_zpoly_clear(&dense->integers);
    mpz_clear(dense->denominator);
}

/* The least common multiple of `count` denominators, of `all` in the list. Halving keeps it near
 * linear, and meets a limit early: every numerator will grow by about the bits of the result. */
static bitroot_status common_denominator(mpz_ptr multiple, const br_term *terms, size_t count,
                                         size_t all, br_input *in) {
    if (count <= 8) {
        for (size_t i = 0; i < count; i++) {
            if (!br_ratio_is_integer(terms[i].ratio))
                mpz_lcm(multiple, multiple, mpq_denref(terms[i].ratio));
        }
        return BITROOT_OK;
    }
    mpz_t other;
    mpz_init_set_ui(other, 1);
    bitroot_status status = common_denominator(multiple, terms, count / 2, all, in);
    if (status == BITROOT_OK)
        status = common_denominator(other, terms + count / 2, count - count / 2, all, in);
    if (status == BITROOT_OK)
        mpz_lcm(multiple, multiple, other);
    mpz_clear(other);
    BR_TRY(status);
    const double bits = (double)mpz_sizeinbase(multiple, 2);
    BR_TRY(br_check_bits(bits, in));
    BR_TRY(br_check_total_bits(bits * (double)all, in));
    return br_run_poll(&in->run);
}

bitroot_status br_dense_from_terms(br_dense *dense, br_terms *terms, bool imaginary, bool spend,
                                   br_input *in) {
    size_t count = terms->count;
    while (count > 0 && terms->at[count - 1].imaginary != imaginary)
        count--;
    if (count == 0)
        return BITROOT_OK;
    BR_TRY(common_denominator(dense->denominator, terms->at, count, count, in));
    const size_t length = (terms->at[count - 1].power - dense->low) / dense->stride + 1;
    BR_TRY(br_zpoly_resize(&dense->integers, length, in->run.error));
    for (br_term *term = terms->at; term < terms->at + count; term++) {
        if (term->imaginary != imaginary)
            continue;
        mpz_ptr integer = dense->integers.at[(term->power - dense->low) / dense->stride];
        if (mpz_cmp(dense->denominator, mpq_denref(term->ratio)) != 0) {
            BR_TRY(br_run_poll(&in->run));
            mpz_divexact(integer, dense->denominator, mpq_denref(term->ratio));
            mpz_mul(integer, integer, mpq_numref(term->ratio));
        } else if (spend) {
            mpz_swap(integer, mpq_numref(term->ratio));
        } else {
            mpz_set(integer, mpq_numref(term->ratio));
        }
    }
    return BITROOT_OK;
}

bitroot_status br_terms_push_dense(br_terms *terms, br_dense *dense, bool imaginary, br_input *in) {
    for (size_t i = 0; i < dense->integers.length; i++) {
        if (mpz_sgn(dense->integers.at[i]) == 0)
            continue;
        br_term *term;
        BR_TRY(br_terms_push(&term, terms, 0, dense->low + i * dense->stride, in));
        term->imaginary = imaginary;
        mpz_swap(mpq_numref(term->ratio), dense->integers.at[i]);
        if (mpz_cmp_ui(dense->denominator, 1) != 0) {
            mpq_set_den(term->ratio, dense->denominator);
            mpq_canonicalize(term->ratio);
            BR_TRY(br_run_poll(&in->run));
        }
    }
    return BITROOT_OK;
}
