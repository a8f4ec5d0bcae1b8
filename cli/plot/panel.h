/* One framed graph of a plot. */
#ifndef CLI_PLOT_PANEL_H
#define CLI_PLOT_PANEL_H

#include "cli/plot/curve.h"

#define PAGE_WIDTH 900
#define PAGE_MARGIN 90

typedef struct panel {
    const window *view;
    const curve *graph;
    double top, height; /* of the frame, on the page */
} panel;

/* The frame and both axes, whose labels take 40 more units below. */
void draw_axes(buffer *svg, const panel *frame);

/* The curve, the roots and the undecided regions. */
void draw_graph(buffer *svg, const panel *frame);

static inline double panel_x(double place) {
    return PAGE_MARGIN + place * (PAGE_WIDTH - 1.4 * PAGE_MARGIN);
}

/* `height` runs from -1 to 1. */
static inline double panel_y(const panel *frame, double height) {
    return frame->top + frame->height * (0.5 - 0.47 * height);
}

#endif
