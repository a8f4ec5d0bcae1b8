#include "cli/plot/curve.h"

#include <math.h>
#include <stdlib.h>

#define SAMPLES_ACROSS 600
#define FEWEST_STEPS 8     /* from a root to the next, where there are few enough roots */
#define VALUE_BITS 16      /* of each value */
#define PLACE_BITS 16      /* of each x, beyond those that the ends of its stretch share */
#define LINEAR_DECADES 1.5 /* a wider range of values gets the logarithmic scale */
#define KNEE_SHARE 0.3     /* of the height is kept for the arches near the knee */
#define KNEE_QUANTILE 0.35 /* of the lowest arch lies below the knee */
#define PI 3.14159265358979

typedef struct sampler {
    job *work;
    bitroot_poly *poly;
    const window *view;
    curve *graph;
} sampler;

static void add(curve *graph, sample point) {
    graph->samples = reallocate(graph->samples, (graph->count | 1023) + 1, sizeof point);
    graph->samples[graph->count++] = point;
}

static bitroot_status evaluate(mpfi_ptr value, const sampler *probe, mpq_srcptr x) {
    bitroot_error *error = &probe->work->error;
    bitroot_real *point, *image = NULL;
    bitroot_status status = bitroot_real_from_mpq(&point, x, error);
    if (status == BITROOT_OK)
        status = bitroot_real_from_poly_at(&image, probe->poly, point, error);
    if (status == BITROOT_OK)
        status = bitroot_real_to_mpfi(value, image, job_options(probe->work), error);
    bitroot_real_free(image);
    bitroot_real_free(point);
    return status;
}

static void add_value_at(const sampler *probe, mpq_srcptr x) {
    sample point = {window_place(probe->view, x), 0, -INFINITY};
    mpfi_t value;
    mpfi_init2(value, VALUE_BITS);
    const bitroot_status status = evaluate(value, probe, x);
    if (status == BITROOT_OK && !mpfi_has_zero(value)) {
        long exponent;
        const double fraction = mpfr_get_d_2exp(&exponent, &value->left, MPFR_RNDN);
        point.sign = fraction > 0 ? 1 : -1;
        point.log = log10(fabs(fraction)) + (double)exponent * log10(2);
    }
    if (status == BITROOT_UNDECIDED || job_ok(probe->work, status))
        add(probe->graph, point);
    mpfi_clear(value);
}

/* from + share * length, cut to few bits, since the cost of a value grows with them. */
static void point_along(mpq_ptr x, mpq_srcptr from, mpq_srcptr length, double share) {
    mpq_set_d(x, share);
    mpq_mul(x, x, length);
    mpq_add(x, x, from);
    const long excess = binary_exponent(x) - binary_exponent(length);
    mpfr_t rounded;
    mpfr_init2(rounded, PLACE_BITS + (excess > 0 ? excess : 0));
    mpfr_set_q(rounded, x, MPFR_RNDN);
    mpfr_get_q(x, rounded);
    mpfr_clear(rounded);
}

/* Samples strictly between two points, more densely near them, where a root makes the curve steep.
 * A stretch far shorter than most is inside a cluster, and gets none. */
static void add_stretch(const sampler *probe, mpq_srcptr from, mpq_srcptr to) {
    const double share = window_place(probe->view, to) - window_place(probe->view, from);
    const size_t roots = probe->view->count;
    if (share * (double)(roots + 1) < RESOLUTION / 16)
        return;
    const size_t fewest = roots < SAMPLES_ACROSS / 2 ? FEWEST_STEPS : 2;
    const size_t steps = (size_t)fmax(share * SAMPLES_ACROSS, (double)fewest);
    mpq_t length, x;
    mpq_inits(length, x, NULL);
    mpq_sub(length, to, from);
    for (size_t i = 1; i < steps && !job_overdue(probe->work); i++) {
        point_along(x, from, length, (1 - cos(PI * (double)i / (double)steps)) / 2);
        add_value_at(probe, x);
    }
    mpq_clears(length, x, NULL);
}

static int compare_doubles(const void *a, const void *b) {
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* The logarithm that this share of the samples from `first` on stay below; INFINITY for none. */
static double quantile(const curve *graph, size_t first, double share) {
    double *logs = reallocate(NULL, graph->count - first, sizeof *logs);
    size_t count = 0;
    for (size_t i = first; i < graph->count; i++)
        if (graph->samples[i].sign)
            logs[count++] = graph->samples[i].log;
    qsort(logs, count, sizeof *logs, compare_doubles);
    const double log = count ? logs[(size_t)(share * (double)(count - 1))] : INFINITY;
    free(logs);
    return log;
}

static void add_samples(const sampler *probe) {
    const window *view = probe->view;
    curve *graph = probe->graph;
    mpq_t edge;
    mpq_init(edge);
    point_along(edge, view->left, view->width, 0);
    add_value_at(probe, edge);
    mpq_srcptr from = view->left;
    for (size_t i = 0; i < view->count; i++) {
        const mark *item = &view->items[i];
        const size_t first = graph->count;
        add_stretch(probe, from, item->lo);
        if (i > 0)
            graph->knee = fmin(graph->knee, quantile(graph, first, KNEE_QUANTILE));
        from = item->lo;
        if (!item->region)
            add(graph, (sample){window_place(view, from), 0, -INFINITY});
    }
    point_along(edge, view->left, view->width, 1);
    add_stretch(probe, from, edge);
    add_value_at(probe, edge);
    mpq_clear(edge);
}

static void choose_scale(curve *graph) {
    graph->top = quantile(graph, 0, 1);
    if (!isfinite(graph->top))
        graph->top = 0;
    if (!isfinite(graph->knee))
        graph->knee = fmin(quantile(graph, 0, KNEE_QUANTILE), graph->top);
    graph->linear = graph->top - graph->knee < LINEAR_DECADES;
}

curve curve_new(job *work, bitroot_poly *poly, const window *view) {
    curve graph = {.knee = INFINITY};
    add_samples(&(sampler){work, poly, view, &graph});
    choose_scale(&graph);
    return graph;
}

void curve_free(curve *graph) {
    free(graph->samples);
}

/* log10(1 + 10^decades), without overflow. */
static double softened(double decades) {
    return fmax(decades, 0) + log10(1 + pow(10, -fabs(decades)));
}

static double blended_height(const curve *graph, double log) {
    const double decades = log - graph->knee;
    return KNEE_SHARE / (1 + pow(10, -decades)) +
           (1 - KNEE_SHARE) * softened(decades) / softened(graph->top - graph->knee);
}

double curve_height(const curve *graph, double log) {
    if (graph->linear)
        return pow(10, log - graph->top);
    return blended_height(graph, log) / blended_height(graph, graph->top);
}
