/* An end of an answer must be rational in x, and must not be a root. So the ends around a root move
 * inwards to powers y = x^stride, checked by exact signs. A root at a rational y whose x is
 * irrational, and an undecided region, move their ends outwards instead, into the gaps beside them.
 * MPFR only proposes such points. */
#include "algorithms/exact/findings.h"

#include <stdlib.h>

#include "lib/grow.h"
#include "lib/zpoly/arithmetic.h"

enum { FIRST_PRECISION = 8 };

typedef struct br_exact_finding {
    br_found kind;
    br_exact_span span;
} br_exact_finding;

static void finding_clear(br_exact_finding *finding) {
    mpq_clears(finding->span.lo, finding->span.hi, NULL);
}

void br_exact_findings_clear(br_exact_findings *findings) {
    for (size_t i = 0; i < findings->count; i++)
        finding_clear(&findings->at[i]);
    free(findings->at);
    findings->at = NULL;
    findings->count = findings->capacity = 0;
}

/* Whether y is the k-th power of a rational, which is then x. */
static bool exact_radical(mpq_ptr x, mpq_srcptr y, size_t k) {
    return mpz_root(mpq_denref(x), mpq_denref(y), k) && mpz_root(mpq_numref(x), mpq_numref(y), k);
}

static bool is_power(mpq_srcptr y, size_t k) {
    if (k == 1)
        return true;
    mpq_t x;
    mpq_init(x);
    const bool exact = exact_radical(x, y, k);
    mpq_clear(x);
    return exact;
}

/* The k-th power of a number of `bits` bits, near y and strictly above it, or below. */
static bitroot_status power_beside(mpq_ptr power, mpq_srcptr y, bool above, long bits,
                                   const br_exact_findings *findings) {
    const size_t k = findings->stride;
    BR_TRY(br_zpoly_check_size(1, (double)bits * (double)k, findings->run->error));
    const mpfr_rnd_t rounding = above ? MPFR_RNDU : MPFR_RNDD;
    mpfr_t wide, x;
    mpfr_inits2(bits, wide, x, NULL);
    const bool y_is_short = mpfr_set_q(wide, y, rounding) == 0;
    if (mpfr_rootn_ui(x, wide, k, rounding) == 0 && y_is_short)
        (above ? mpfr_nextabove : mpfr_nextbelow)(x);
    mpfr_get_q(power, x);
    mpz_pow_ui(mpq_numref(power), mpq_numref(power), k);
    mpz_pow_ui(mpq_denref(power), mpq_denref(power), k);
    mpfr_clears(wide, x, NULL);
    return BITROOT_OK;
}

/* Narrows a span that has one root to one side of `point`, or to the point itself. */
static bitroot_status narrow(br_exact_span *span, mpq_srcptr point,
                             const br_exact_findings *findings) {
    if (mpq_cmp(point, span->lo) <= 0 || mpq_cmp(point, span->hi) >= 0)
        return BITROOT_OK;
    int sign;
    BR_TRY(br_zpoly_sign_at(&sign, findings->poly, point, findings->run));
    if (sign != -span->sign_lo) {
        mpq_set(span->lo, point);
        span->lo_is_root = false;
    }
    if (sign != span->sign_lo) {
        mpq_set(span->hi, point);
        span->hi_is_root = false;
    }
    return BITROOT_OK;
}

static bitroot_status move_end_inwards(br_exact_span *span, bool lower, mpq_ptr scratch,
                                       const br_exact_findings *findings) {
    mpq_srcptr end = lower ? span->lo : span->hi;
    const bool *is_root = lower ? &span->lo_is_root : &span->hi_is_root;
    for (long bits = FIRST_PRECISION; *is_root || !is_power(end, findings->stride); bits *= 2) {
        if (bits / 2 > br_run_max_bits(findings->run, true))
            return BITROOT_UNDECIDED;
        BR_TRY(power_beside(scratch, end, lower, bits, findings));
        BR_TRY(narrow(span, scratch, findings));
    }
    return BITROOT_OK;
}

static bitroot_status move_ends_inwards(br_exact_finding *root, const br_exact_findings *findings) {
    mpq_t scratch;
    mpq_init(scratch);
    bitroot_status status = move_end_inwards(&root->span, true, scratch, findings);
    if (status == BITROOT_OK)
        status = move_end_inwards(&root->span, false, scratch, findings);
    mpq_clear(scratch);
    if (!bitroot_status_is_partial(status))
        return status;
    root->kind = BR_FOUND_UNDECIDED;
    return BITROOT_OK;
}

static br_exact_finding *push(br_exact_findings *findings, br_found kind, mpq_srcptr lo,
                              mpq_srcptr hi) {
    if (findings->count == findings->capacity) {
        br_exact_finding *grown = br_grow(findings->at, &findings->capacity, sizeof *grown);
        if (!grown)
            return NULL;
        findings->at = grown;
    }
    br_exact_finding *finding = &findings->at[findings->count++];
    *finding = (br_exact_finding){.kind = kind};
    mpq_inits(finding->span.lo, finding->span.hi, NULL);
    mpq_set(finding->span.lo, lo);
    mpq_set(finding->span.hi, hi);
    br_count(&findings->run->roots, kind == BR_FOUND_ROOT);
    return finding;
}

bitroot_status br_exact_findings_add(br_exact_findings *findings, br_found kind,
                                     const br_exact_span *span) {
    br_exact_finding *finding = push(findings, kind, span->lo, span->hi);
    if (!finding)
        return BR_NO_MEMORY(findings->run->error);
    finding->span.count = span->count;
    finding->span.sign_lo = span->sign_lo;
    finding->span.lo_is_root = span->lo_is_root;
    finding->span.hi_is_root = span->hi_is_root;
    return kind == BR_FOUND_ROOT ? move_ends_inwards(finding, findings) : BITROOT_OK;
}

bitroot_status br_exact_findings_add_point(br_exact_findings *findings, mpq_srcptr root,
                                           int sign_below) {
    br_exact_finding *finding = push(findings, BR_FOUND_ROOT, root, root);
    if (!finding)
        return BR_NO_MEMORY(findings->run->error);
    finding->span.count = 1;
    finding->span.sign_lo = sign_below;
    return BITROOT_OK;
}

static int compare_findings(const void *a, const void *b) {
    const br_exact_span *x = &((const br_exact_finding *)a)->span,
                        *y = &((const br_exact_finding *)b)->span;
    const int order = mpq_cmp(x->lo, y->lo);
    return order ? order : mpq_cmp(x->hi, y->hi);
}

/* Neighbours that meet at an irrational x cannot be parted in the answer. One of them is a region,
 * since the ends around a root have moved, and it takes in the other. */
static void join_inseparable(br_exact_findings *findings) {
    size_t kept = 1;
    for (size_t i = 1; i < findings->count; i++) {
        br_exact_finding *last = &findings->at[kept - 1], *next = &findings->at[i];
        if (!mpq_equal(last->span.hi, next->span.lo) || is_power(next->span.lo, findings->stride)) {
            findings->at[kept++] = *next;
            continue;
        }
        const bool wanted = last->kind == BR_FOUND_UNDECIDED || next->kind == BR_FOUND_UNDECIDED;
        last->kind = wanted ? BR_FOUND_UNDECIDED : BR_FOUND_UNWANTED;
        last->span.count += next->span.count;
        last->span.hi_is_root = next->span.hi_is_root;
        mpq_swap(last->span.hi, next->span.hi);
        finding_clear(next);
    }
    findings->count = kept;
}

/* The x of `end`, or else one above or below it, at most half way to `neighbour` (NULL for none).
 */
static bitroot_status end_in_x(mpq_ptr x, mpq_srcptr end, bool above, mpq_srcptr neighbour,
                               const br_exact_findings *findings) {
    if (exact_radical(x, end, findings->stride))
        return BITROOT_OK;
    mpq_t limit;
    mpq_init(limit);
    mpq_add(limit, end, neighbour ? neighbour : end);
    mpq_div_2exp(limit, limit, 1);
    bitroot_status status;
    long bits = FIRST_PRECISION / 2;
    do
        status = power_beside(x, end, above, bits *= 2, findings);
    while (status == BITROOT_OK && neighbour && (mpq_cmp(x, limit) > 0) == above);
    if (status == BITROOT_OK)
        exact_radical(x, x, findings->stride);
    mpq_clear(limit);
    return status;
}

static bitroot_status report(bitroot_roots *roots, bitroot_poly *poly,
                             const br_exact_findings *findings, size_t index, int side, mpq_ptr lo,
                             mpq_ptr hi) {
    const br_exact_finding *found = &findings->at[index];
    const br_exact_span *span = &found->span;
    const bool first = index == 0, last = index + 1 == findings->count;
    BR_TRY(end_in_x(lo, span->lo, false, first ? NULL : found[-1].span.hi, findings));
    BR_TRY(end_in_x(hi, span->hi, true, last ? NULL : found[1].span.lo, findings));
    if (side < 0) {
        mpq_swap(lo, hi);
        mpq_neg(lo, lo);
        mpq_neg(hi, hi);
    }
    bitroot_error *error = findings->run->error;
    if (found->kind == BR_FOUND_UNDECIDED)
        return br_roots_push_undecided(roots, lo, hi,
                                       span->count + span->lo_is_root + span->hi_is_root, error);
    bitroot_root *root = br_roots_push(roots, poly, mpq_equal(lo, hi) ? 0 : side * span->sign_lo);
    if (!root)
        return BR_NO_MEMORY(error);
    mpq_swap(root->lo, lo);
    mpq_swap(root->hi, hi);
    return BITROOT_OK;
}

bitroot_status br_exact_findings_report(bitroot_roots *roots, bitroot_poly *poly,
                                        br_exact_findings *findings, int side) {
    if (findings->count == 0)
        return BITROOT_OK;
    qsort(findings->at, findings->count, sizeof *findings->at, compare_findings);
    join_inseparable(findings);
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    bitroot_status status = BITROOT_OK;
    for (size_t i = 0; i < findings->count && status == BITROOT_OK; i++)
        if (findings->at[i].kind != BR_FOUND_UNWANTED)
            status = report(roots, poly, findings, i, side, lo, hi);
    mpq_clears(lo, hi, NULL);
    return status;
}
