/* A first approximation to a root of a short polynomial, in doubles. */
#include <math.h>

#include "algorithms/refine/newton.h"

enum { MOST_LENGTH = 128, MOST_STEPS = 64, RANGE = 300 };

bool br_newton_guess(br_dyadic *guess, const br_bracket *bracket, const br_oracle *oracle) {
    const size_t length = br_oracle_degree(oracle) + 1;
    const br_span *span = &bracket->span;
    const long scale = br_max(br_dyadic_height(&span->lo), br_dyadic_height(&span->hi));
    double lo = br_dyadic_to_double(&span->lo, scale), hi = br_dyadic_to_double(&span->hi, scale);
    if (length > MOST_LENGTH || hi - lo < 0x1p-40)
        return false;
    const long top = (long)br_oracle_peak_level(oracle, 0, (double)scale);
    double series[MOST_LENGTH];
    memset(series, 0, length * sizeof *series);
    for (size_t k = 0; k < oracle->count; k++) {
        const long shift = oracle->sizes[k].height + (long)oracle->terms[k].power * scale - top;
        series[oracle->terms[k].power] = oracle->sizes[k].lead * br_pow2(shift + RANGE);
    }
    double x = (lo + hi) / 2, last = hi - lo;
    for (int step = 0; step < MOST_STEPS; step++) {
        double value = 0, slope = 0, size = 0;
        for (size_t j = length; j-- > 0;) {
            slope = slope * x + value;
            value = value * x + series[j];
            size = size * fabs(x) + fabs(series[j]);
        }
        const double move = value / slope;
        if (fabs(value) <= 0x1p-48 * size || fabs(move) < 0x1p-30 * fabs(x)) {
            if (!(x - move > lo && x - move < hi) || fabs(slope * x) < 0x1p-36 * size)
                return false;
            br_dyadic_set_double(guess, x - move, scale);
            return br_dyadic_sign(guess) && br_dyadic_compare(&span->lo, guess) < 0 &&
                   br_dyadic_compare(guess, &span->hi) < 0;
        }
        *(value * bracket->sign_lo > 0 ? &lo : &hi) = x;
        const bool useful = x - move > lo && x - move < hi && fabs(move) < last / 2;
        last = useful ? fabs(move) : hi - lo;
        x = useful ? x - move : lo * hi > 0 ? copysign(sqrt(lo * hi), lo) : (lo + hi) / 2;
    }
    return false;
}
