#include <math.h>

#include "cli/plot/panel.h"

#define X_TICKS 8
#define LABEL_GAP 22.0 /* between labels of the y axis */
#define OFFSET_BITS 12 /* a window this much smaller than its place is labelled from an origin */
#define ORIGIN_DIGITS 20

static void draw_y_tick(buffer *svg, const panel *frame, double height, const char *label) {
    const double y = panel_y(frame, height);
    put_format(svg, "<path class='grid' d='M%.1f %.1fH%.1f'/>", panel_x(0), y, panel_x(1));
    put_format(svg, "<text x='%.1f' y='%.1f' text-anchor='end'>%s</text>\n", panel_x(0) - 6, y + 4,
               label);
}

/* Ticks at plus and minus digit * 10^power. */
static void draw_y_ticks(buffer *svg, const panel *frame, int digit, double power) {
    char label[40];
    if (fabs(power) < 4)
        snprintf(label, sizeof label, "-%g", digit * pow(10, power));
    else
        snprintf(label, sizeof label, "-%de%.0f", digit, power);
    const double height = curve_height(frame->graph, log10(digit) + power);
    draw_y_tick(svg, frame, height, label + 1);
    draw_y_tick(svg, frame, -height, label);
}

/* The least of 1, 2 and 5 times a power of ten that is at least x. */
static double round_step(double x) {
    const double power = pow(10, floor(log10(x)));
    return power * (x <= power ? 1 : x <= 2 * power ? 2 : x <= 5 * power ? 5 : 10);
}

static void draw_linear_y_axis(buffer *svg, const panel *frame) {
    const double top = frame->graph->top, power = floor(top - log10(3));
    const double most = pow(10, top - power); /* from 3 to 30 */
    const int step = (int)round_step(most / 3.5);
    for (int value = step; value <= most; value += step)
        draw_y_ticks(svg, frame, value % 10 ? value : value / 10, power + (value % 10 == 0));
}

static void draw_logarithmic_y_axis(buffer *svg, const panel *frame) {
    const curve *graph = frame->graph;
    const double first = round(graph->knee);
    const double step = round_step(fmax(1, (graph->top - graph->knee) / 5));
    double last = panel_y(frame, 0);
    for (int i = 0;; i++) {
        const double power = i ? (floor(first / step) + i) * step : first;
        if (power > graph->top)
            return;
        const double y = panel_y(frame, curve_height(graph, power));
        if (last - y >= LABEL_GAP * (i ? 1 : 0.6)) {
            draw_y_ticks(svg, frame, 1, power);
            last = y;
        }
    }
}

static void choose_x_step(mpq_ptr step, mpq_srcptr width) {
    mpfr_t log;
    mpfr_init2(log, 64);
    mpfr_set_q(log, width, MPFR_RNDN);
    mpfr_div_ui(log, log, X_TICKS, MPFR_RNDN);
    mpfr_log10(log, log, MPFR_RNDN);
    const double decades = mpfr_get_d(log, MPFR_RNDN), power = floor(decades);
    mpfr_clear(log);
    mpq_set_ui(step, 1, 1);
    mpz_ui_pow_ui(power < 0 ? mpq_denref(step) : mpq_numref(step), 10, (unsigned long)fabs(power));
    mpz_mul_ui(mpq_numref(step), mpq_numref(step),
               (unsigned long)round_step(pow(10, decades - power)));
    mpq_canonicalize(step);
}

static void draw_x_ticks(buffer *svg, const panel *frame, mpq_srcptr origin) {
    const window *view = frame->view;
    const double bottom = frame->top + frame->height;
    mpq_t step, offset, x;
    mpq_inits(step, offset, x, NULL);
    choose_x_step(step, view->width);
    mpq_sub(offset, view->left, origin);
    mpq_div(offset, offset, step);
    mpq_set_d(offset, ceil(mpq_get_d(offset)));
    for (mpq_mul(offset, offset, step);; mpq_add(offset, offset, step)) {
        mpq_add(x, origin, offset);
        const double place = window_place(view, x);
        if (place > 1)
            break;
        put_format(svg, "<path class='grid' d='M%.1f %.1fV%.1f'/>", panel_x(place), frame->top,
                   bottom + 4);
        put_format(svg, "<text x='%.1f' y='%.1f' text-anchor='middle'>", panel_x(place),
                   bottom + 18);
        put_rounded(svg, offset, 6, MPFR_RNDN);
        put(svg, "</text>\n");
    }
    mpq_clears(step, offset, x, NULL);
}

static void draw_x_axis(buffer *svg, const panel *frame) {
    const window *view = frame->view;
    mpq_t origin;
    mpq_init(origin);
    put_format(svg, "<text x='%.1f' y='%.1f' text-anchor='end'>x", panel_x(1),
               frame->top + frame->height + 36);
    if (mpq_sgn(view->left) &&
        binary_exponent(view->left) - binary_exponent(view->width) > OFFSET_BITS) {
        mpq_set(origin, view->count ? view->items[0].lo : view->left);
        put(svg, " - c, where c \u2248 ");
        put_rounded(svg, origin, ORIGIN_DIGITS, MPFR_RNDN);
    }
    put(svg, "</text>\n");
    draw_x_ticks(svg, frame, origin);
    mpq_clear(origin);
}

void draw_axes(buffer *svg, const panel *frame) {
    draw_x_axis(svg, frame);
    draw_y_tick(svg, frame, 0, "0");
    if (frame->graph->linear) {
        draw_linear_y_axis(svg, frame);
    } else {
        draw_logarithmic_y_axis(svg, frame);
        put_format(svg, "<text x='%.1f' y='%.1f'>values on a signed logarithmic scale</text>\n",
                   panel_x(0), frame->top + frame->height + 36);
    }
    put_format(svg, "<path class='axis' d='M%.1f %.1fH%.1fv%.1fH%.1fzM%.1f %.1fH%.1f'/>\n",
               panel_x(0), frame->top, panel_x(1), frame->height, panel_x(0), panel_x(0),
               panel_y(frame, 0), panel_x(1));
}
