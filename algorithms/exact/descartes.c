/* The four methods that rest on Descartes' rule of signs. Each splits the positive axis of a node's
 * polynomial P at t = 1, into P(t + 1) for the far part and (t + 1)^n P(1 / (t + 1)) for the near.
 *
 * uspensky does only that.
 * vca      starts from (0, top), and doubles t after each split, which keeps t = 1 at the midpoint.
 *          That is the tree of Collins and Akritas, for two Taylor shifts a bisection, not three.
 * cf       first shifts past a lower bound on the roots.
 * logcf    has a sharper bound, scales by it, and tries the sign at 1 on a pair of roots. */
#include "algorithms/exact/bounds.h"
#include "algorithms/exact/search.h"

typedef struct policy {
    bool bisect;
    br_bound_fn *bound; /* for the reversed polynomial, or NULL */
    bool scale_by_bound, part_pairs_by_sign;
} policy;

/* t -> 2^e t */
static bitroot_status dilate(br_exact_node *node, long e, br_run *run) {
    br_moebius *map = &node->map;
    mpz_ptr numerator = e > 0 ? map->a : map->b, denominator = e > 0 ? map->c : map->d;
    mpz_mul_2exp(numerator, numerator, (mp_bitcnt_t)(e > 0 ? e : -e));
    mpz_mul_2exp(denominator, denominator, (mp_bitcnt_t)(e > 0 ? e : -e));
    return br_zpoly_dilate(&node->poly, e, run->error);
}

/* t -> 1 / t */
static void invert(br_exact_node *node) {
    mpz_swap(node->map.a, node->map.b);
    mpz_swap(node->map.c, node->map.d);
    node->map.descending = !node->map.descending;
    br_zpoly_reverse(&node->poly);
}

/* t -> t + 2^e. A root that lands on 0 is divided out. */
static bitroot_status shift(bool *hit_root, br_exact_node *node, long e, br_run *run) {
    mpz_t by;
    mpz_init(by);
    mpz_setbit(by, (mp_bitcnt_t)e);
    mpz_addmul(node->map.b, node->map.a, by);
    mpz_addmul(node->map.d, node->map.c, by);
    const bitroot_status status = br_zpoly_shift(&node->poly, by, run);
    mpz_clear(by);
    *hit_root = br_zpoly_remove_zero_roots(&node->poly) > 0;
    return status;
}

/* Keeps the part of the node where t < 1. */
static bitroot_status take_near_part(br_exact_node *node, br_run *run) {
    bool hit_root;
    invert(node);
    BR_TRY(shift(&hit_root, node, 0, run));
    node->span.count = br_zpoly_variations(&node->poly);
    return BITROOT_OK;
}

/* Cuts at (a t + b) / (c t + d) for t = 0 or 1. The counts of the parts are already set. */
static bitroot_status cut(br_exact_search *search, br_exact_span *near, br_exact_span *far,
                          const br_exact_span *whole, const br_moebius *map, unsigned t,
                          bool is_root) {
    mpq_t point;
    mpq_init(point);
    mpq_set_num(point, map->b);
    mpq_set_den(point, map->d);
    mpz_addmul_ui(mpq_numref(point), map->a, t);
    mpz_addmul_ui(mpq_denref(point), map->c, t);
    mpq_canonicalize(point);
    const bitroot_status status = map->descending
                                      ? br_exact_cut(search, far, near, whole, point, is_root)
                                      : br_exact_cut(search, near, far, whole, point, is_root);
    mpq_clear(point);
    return status;
}

static bitroot_status start(br_exact_search *search, br_exact_node *node, const policy *rules) {
    BR_TRY(br_zpoly_copy(&node->poly, search->findings.poly, search->run->error));
    mpz_set_ui(node->map.a, 1);
    mpz_set_ui(node->map.d, 1);
    if (!rules->bisect)
        return BITROOT_OK;
    BR_TRY(dilate(node, search->top_exponent, search->run));
    return take_near_part(node, search->run);
}

/* With two variations both ends have one sign, so the other sign at t = 1 parts two roots. */
static bool sign_parts_pair(const br_exact_node *node) {
    if (node->span.count != 2)
        return false;
    mpz_t sum;
    mpz_init(sum);
    for (size_t i = 0; i < node->poly.length; i++)
        mpz_add(sum, sum, node->poly.at[i]);
    const bool parts = mpz_sgn(sum) == -mpz_sgn(node->poly.at[0]);
    mpz_clear(sum);
    return parts;
}

/* Drops the stretch below a lower bound on the roots, if that is at least 1, into `empty`. */
static bitroot_status advance(br_exact_search *search, br_exact_node *node, br_exact_span *empty,
                              const policy *rules) {
    br_zpoly_reverse(&node->poly);
    const long e = -rules->bound(&node->poly);
    br_zpoly_reverse(&node->poly);
    if (e < 0)
        return BITROOT_OK;
    BR_TRY(br_exact_check_bits(search->run, (size_t)e * (node->poly.length - 1)));
    if (rules->scale_by_bound)
        BR_TRY(dilate(node, e, search->run));
    bool hit_root;
    BR_TRY(shift(&hit_root, node, rules->scale_by_bound ? 0 : e, search->run));
    node->span.count = br_zpoly_variations(&node->poly);
    return cut(search, empty, &node->span, &node->span, &node->map, 0, hit_root);
}

static bitroot_status split(br_exact_search *search, br_exact_node *near, br_exact_node *far,
                            const policy *rules) {
    br_run *run = search->run;
    BR_TRY(br_zpoly_copy(&far->poly, &near->poly, run->error));
    mpz_set(far->map.a, near->map.a);
    mpz_set(far->map.b, near->map.b);
    mpz_set(far->map.c, near->map.c);
    mpz_set(far->map.d, near->map.d);
    far->map.descending = near->map.descending;
    bool hit_root;
    BR_TRY(shift(&hit_root, far, 0, run));
    br_count(&run->splits, 1);
    /* By Budan's theorem the variations lost bound the near part, which often saves its shift. */
    far->span.count = br_zpoly_variations(&far->poly);
    near->span.count -= far->span.count + hit_root;
    BR_TRY(cut(search, &near->span, &far->span, &near->span, &near->map, 1, hit_root));
    if (br_exact_is_open(search, &near->span))
        BR_TRY(take_near_part(near, run));
    if (rules->bisect && near->span.count > 1)
        BR_TRY(dilate(near, 1, run));
    return rules->bisect && far->span.count > 1 ? dilate(far, 1, run) : BITROOT_OK;
}

static bitroot_status divide(br_exact_search *search, br_exact_node *node, br_exact_node *other) {
    const policy *rules = search->method;
    if (node->depth == 0)
        return start(search, node, rules);
    BR_TRY(br_exact_check_bits(search->run, br_zpoly_bits(&node->poly)));
    if (rules->bound && !(rules->part_pairs_by_sign && sign_parts_pair(node)))
        BR_TRY(advance(search, node, &other->span, rules));
    if (!br_exact_is_open(search, &node->span))
        return BITROOT_OK;
    if (!rules->part_pairs_by_sign || !sign_parts_pair(node))
        return split(search, node, other, rules);
    br_count(&search->run->splits, 1);
    node->span.count = other->span.count = 1;
    return cut(search, &node->span, &other->span, &node->span, &node->map, 1, false);
}

static bitroot_status isolate(bitroot_roots *roots, const br_problem *problem, policy rules,
                              bool substitute, br_run *run) {
    br_exact_search search = {
        .divide = divide, .method = &rules, .substitute = substitute, .run = run};
    return br_exact_isolate(roots, problem, &search);
}

bitroot_status br_isolate_uspensky(bitroot_roots *roots, const br_problem *problem, br_run *run) {
    return isolate(roots, problem, (policy){0}, false, run);
}

bitroot_status br_isolate_vca(bitroot_roots *roots, const br_problem *problem, br_run *run) {
    return isolate(roots, problem, (policy){.bisect = true}, false, run);
}

bitroot_status br_isolate_cf(bitroot_roots *roots, const br_problem *problem, br_run *run) {
    return isolate(roots, problem, (policy){.bound = br_cauchy_positive_bound}, false, run);
}

bitroot_status br_isolate_logcf(bitroot_roots *roots, const br_problem *problem, br_run *run) {
    const policy rules = {
        .bound = br_logcf_bound_if_small, .scale_by_bound = true, .part_pairs_by_sign = true};
    return isolate(roots, problem, rules, true, run);
}
