/* The polynomial's values across a window, and the scale that fits them on a page. */
#ifndef CLI_PLOT_CURVE_H
#define CLI_PLOT_CURVE_H

#include "cli/plot/window.h"

typedef struct sample {
    double place; /* as by window_place */
    int sign;     /* 0 at a root, and where the budget cannot tell the value from zero */
    double log;   /* of the size, to base 10: values leave the range of a double */
} sample;

typedef struct curve {
    sample *samples; /* left to right */
    size_t count;
    double top;  /* the logarithm of the largest value */
    double knee; /* that of the lowest arch between roots; below it the scale is near linear */
    bool linear; /* the whole scale is */
} curve;

curve curve_new(job *work, bitroot_poly *poly, const window *view);
void curve_free(curve *graph);

/* The height, from 0 to 1, at which a value of size 10^log is drawn. */
double curve_height(const curve *graph, double log);

#endif
