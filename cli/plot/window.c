#include "cli/plot/window.h"

#include <stdlib.h>

#define MARGIN_SHARE 16 /* each margin is the marks' span over this */
#define GAP_BITS 12     /* a root's interval is this much narrower than the gaps beside it */

static bool is_narrow(const bitroot_root *root, mpq_srcptr left, mpq_srcptr right) {
    mpq_t reach, edge;
    mpq_inits(reach, edge, NULL);
    mpq_sub(reach, bitroot_root_hi(root), bitroot_root_lo(root));
    mpq_mul_2exp(reach, reach, GAP_BITS);
    mpq_sub(edge, bitroot_root_lo(root), reach);
    bool narrow = !left || mpq_cmp(left, edge) <= 0;
    mpq_add(edge, bitroot_root_hi(root), reach);
    narrow = narrow && (!right || mpq_cmp(edge, right) <= 0);
    mpq_clears(reach, edge, NULL);
    return narrow;
}

/* Neighbours that share an end must both shrink, so all take their turn in each round. */
static void narrow_roots(job *work) {
    bool again = true;
    for (long digits = PLOT_DIGITS; again; digits *= 2) {
        again = false;
        bitroot_options_set_digits(work->options, digits);
        bitroot_root *root, *before = NULL;
        for (size_t i = 0; (root = bitroot_roots_at(work->roots, i)); i++, before = root) {
            const bitroot_root *after = bitroot_roots_at(work->roots, i + 1);
            if (digits == PLOT_DIGITS || !is_narrow(root, before ? bitroot_root_hi(before) : NULL,
                                                    after ? bitroot_root_lo(after) : NULL))
                again |= job_ok(work, bitroot_root_refine(root, job_options(work), &work->error));
        }
        again = again && !work->winding_up;
    }
}

static int compare_marks(const void *a, const void *b) {
    return mpq_cmp(((const mark *)a)->lo, ((const mark *)b)->lo);
}

static mark *add_mark(marks *all, mpq_srcptr lo, mpq_srcptr hi) {
    mark *item = &all->items[all->count++];
    *item = (mark){0};
    mpq_inits(item->lo, item->hi, NULL);
    if (lo || hi) {
        mpq_set(item->lo, lo ? lo : hi);
        mpq_set(item->hi, hi ? hi : lo);
    }
    return item;
}

marks marks_new(job *work) {
    narrow_roots(work);
    const size_t roots = bitroot_roots_count(work->roots);
    const size_t regions = bitroot_roots_undecided_count(work->roots);
    marks all = {reallocate(NULL, roots + regions, sizeof(mark)), 0};
    for (size_t i = 0; i < roots; i++) {
        const bitroot_root *root = bitroot_roots_at(work->roots, i);
        mark *item = add_mark(&all, bitroot_root_lo(root), bitroot_root_hi(root));
        mpq_add(item->lo, item->lo, item->hi);
        mpq_div_2exp(item->lo, item->lo, 1);
        mpq_set(item->hi, item->lo);
        item->multiplicity = bitroot_root_multiplicity(root);
    }
    for (size_t i = 0; i < regions; i++) {
        const bitroot_region *region = bitroot_roots_undecided_at(work->roots, i);
        add_mark(&all, bitroot_region_lo(region), bitroot_region_hi(region))->region = region;
    }
    qsort(all.items, all.count, sizeof(mark), compare_marks);
    return all;
}

void marks_free(marks *all) {
    for (size_t i = 0; i < all->count; i++)
        mpq_clears(all->items[i].lo, all->items[i].hi, NULL);
    free(all->items);
}

/* A lone point, or a lone region, gets a margin of its own size or else of 1. */
static void choose_margin(mpq_ptr margin, const window *view) {
    mpq_set_ui(margin, 1, view->count > 1 ? MARGIN_SHARE : 1);
    if (view->count > 1 && mpq_sgn(view->width) > 0) {
        mpq_mul(margin, margin, view->width);
        if (view->count < 4) /* so that the curve is seen to leave a few roots */
            mpq_mul_2exp(margin, margin, 2);
    } else if (mpq_sgn(view->left) != 0) {
        mpq_abs(margin, view->left);
    }
}

void window_init(window *view, const mark *items, size_t count) {
    *view = (window){.items = items, .count = count};
    mpq_t margin;
    mpq_inits(view->left, view->width, margin, NULL);
    if (count) {
        mpq_set(view->left, items[0].lo);
        mpq_sub(view->width, items[count - 1].hi, items[0].lo);
    }
    choose_margin(margin, view);
    mpq_sub(view->left, view->left, margin);
    mpq_add(view->width, view->width, margin);
    mpq_add(view->width, view->width, margin);
    mpq_clear(margin);
}

static void set_to_end(mpq_ptr side, job *work, bitroot_real *end, mpfr_rnd_t outward) {
    if (end && bitroot_real_rational(end)) {
        mpq_set(side, bitroot_real_rational(end));
        return;
    }
    mpfr_t value;
    mpfr_init2(value, 256);
    if (end && bitroot_real_to_mpfr(value, end, outward, job_options(work), NULL) == BITROOT_OK)
        mpfr_get_q(side, value);
    mpfr_clear(value);
}

void window_fit_interval(window *view, job *work) {
    mpq_t left, right;
    mpq_inits(left, right, NULL);
    mpq_set(left, view->left);
    mpq_add(right, view->left, view->width);
    set_to_end(left, work, work->interval[0], MPFR_RNDD);
    set_to_end(right, work, work->interval[1], MPFR_RNDU);
    if (mpq_cmp(left, right) < 0) {
        mpq_set(view->left, left);
        mpq_sub(view->width, right, left);
    } else if (work->interval[0]) {
        mpq_set(view->left, left);
    } else {
        mpq_sub(view->left, right, view->width);
    }
    mpq_clears(left, right, NULL);
}

void window_clear(window *view) {
    mpq_clears(view->left, view->width, NULL);
}

double window_place(const window *view, mpq_srcptr x) {
    mpq_t place;
    mpq_init(place);
    mpq_sub(place, x, view->left);
    mpq_div(place, place, view->width);
    const double result = mpq_get_d(place);
    mpq_clear(place);
    return result;
}

size_t window_group(const window *view, size_t first) {
    const double start = window_place(view, view->items[first].lo);
    size_t end = first + 1;
    while (end < view->count && window_place(view, view->items[end].hi) - start < RESOLUTION)
        end++;
    return end - first;
}

bool window_is_cluster(const window *view, size_t first, size_t size) {
    const mark *lowest = &view->items[first], *highest = lowest + size - 1;
    const double place = window_place(view, lowest->lo), clear = 4 * RESOLUTION;
    return (first == 0 || place - window_place(view, lowest[-1].hi) > clear) &&
           (first + size == view->count || window_place(view, highest[1].lo) - place > clear);
}
