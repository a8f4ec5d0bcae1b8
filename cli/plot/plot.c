/* The page: a title, the whole graph, and below it a close-up of each cluster that it hides. */
#include "cli/plot/plot.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/plot/panel.h"

#define MAX_PANELS 5
#define TITLE_CHARACTERS 80
#define HEADING_HEIGHT 64
#define MAIN_HEIGHT 380
#define CLOSE_UP_HEIGHT 200
#define PANEL_GAP 76

static const char style[] =
    "<style>text{font:12px sans-serif;fill:#444}.title{font-size:16px;fill:#111}"
    ".grid{stroke:#e6e6e6}.axis{stroke:#888;fill:none}"
    ".curve{stroke:#1f5fa8;stroke-width:1.4;stroke-linejoin:round;fill:none}"
    ".root{fill:#c62828}.multiple{fill:#fff;stroke:#c62828;stroke-width:2}"
    ".undecided{fill:#f9a825;opacity:.35}"
    ".note{fill:#c62828;font-weight:bold;text-anchor:middle}"
    ".halo{stroke:#fff;stroke-width:4}</style>\n";

static void put_xml_ascii(buffer *svg, char c) {
    if (strchr("<>&'\"", c))
        put_format(svg, "&#%d;", c);
    else
        put_bytes(svg, c < ' ' || c == 0x7f ? " " : &c, 1);
}

static void put_title(buffer *svg, const job *work) {
    const source *text = work->text;
    const char *title = strcmp(work->asked->input, "-") == 0 ? text->bytes : work->asked->input;
    char cut[4 * TITLE_CHARACTERS + 1] = "";
    size_t length = 0;
    for (size_t characters = 0; title[length] && length + 1 < sizeof cut; length++) {
        characters += (title[length] & 0xc0) != 0x80;
        if (characters > TITLE_CHARACTERS)
            break;
        cut[length] = title[length];
    }
    put_escaped(svg, cut, put_xml_ascii);
    put(svg, title[length] ? "\u2026" : "");
}

static void draw_heading(buffer *svg, const job *work, size_t panels) {
    const size_t height =
        HEADING_HEIGHT + MAIN_HEIGHT + 50 + (panels - 1) * (PANEL_GAP + CLOSE_UP_HEIGHT);
    const size_t roots = bitroot_roots_count(work->roots);
    const size_t regions = bitroot_roots_undecided_count(work->roots);
    put_format(svg,
               "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%zu' "
               "viewBox='0 0 %d %zu'>\n%s<rect width='100%%' height='100%%' fill='#fff'/>\n",
               PAGE_WIDTH, height, PAGE_WIDTH, height, style);
    put_format(svg, "<text class='title' x='%d' y='28'>", PAGE_MARGIN);
    put_title(svg, work);
    put_format(svg, "</text>\n<text x='%d' y='50'>degree %zu, %zu real root%s%s", PAGE_MARGIN,
               bitroot_roots_degree(work->roots), roots, roots == 1 ? "" : "s",
               work->asked->interval[0] ? " in the interval" : "");
    if (regions)
        put_format(svg, ", %zu undecided region%s", regions, regions == 1 ? "" : "s");
    put(svg, "</text>\n");
}

/* Breadth first, so that a close-up may have close-ups of its own. Returns the number in all. */
static size_t add_close_ups(window views[MAX_PANELS]) {
    size_t count = 1;
    for (size_t next = 0; next < count; next++) {
        const window *view = &views[next];
        for (size_t first = 0, size; first < view->count && count < MAX_PANELS; first += size) {
            size = window_group(view, first);
            if (size > 1 && window_is_cluster(view, first, size))
                window_init(&views[count++], view->items + first, size);
        }
    }
    return count;
}

static void draw_panel(buffer *svg, job *work, bitroot_poly *poly, const window *view,
                       size_t number) {
    curve graph = curve_new(work, poly, view);
    panel frame = {view, &graph, HEADING_HEIGHT, MAIN_HEIGHT};
    if (number > 0) {
        frame.top += MAIN_HEIGHT + PANEL_GAP + (double)(number - 1) * (CLOSE_UP_HEIGHT + PANEL_GAP);
        frame.height = CLOSE_UP_HEIGHT;
        put_format(svg,
                   "<text x='%d' y='%.1f' style='font-weight:bold'>Close-up near x = ", PAGE_MARGIN,
                   frame.top - 8);
        put_rounded(svg, view->items[0].lo, PLOT_DIGITS - 1, MPFR_RNDN);
        put(svg, "</text>\n");
    }
    draw_axes(svg, &frame);
    draw_graph(svg, &frame);
    curve_free(&graph);
}

static void draw(buffer *svg, job *work, bitroot_poly *poly) {
    marks all = marks_new(work);
    window views[MAX_PANELS];
    window_init(&views[0], all.items, all.count);
    window_fit_interval(&views[0], work);
    const size_t panels = add_close_ups(views);
    draw_heading(svg, work, panels);
    for (size_t i = 0; i < panels; i++) {
        draw_panel(svg, work, poly, &views[i], i);
        window_clear(&views[i]);
    }
    put(svg, "</svg>\n");
    marks_free(&all);
}

static bool save(buffer *svg, const char *path) {
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (file < 0)
        return false;
    const bool written = buffer_flush(svg, file);
    return close(file) == 0 && written;
}

void plot_to_file(job *work, bitroot_poly *poly) {
    buffer svg = {0};
    draw(&svg, work, poly);
    if (!save(&svg, work->asked->plot)) {
        put_format(&work->messages, "bitroot: cannot write %s: %s\n", work->asked->plot,
                   strerror(errno));
        work->failed = true;
    }
    buffer_clear(&svg);
}
