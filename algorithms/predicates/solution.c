/* The solution of a system, read off its chart. The chart's cells are numbered up the line: cell
 * 2i is the gap below point i, and cell 2i + 1 is that point. */
#include <stdlib.h>

#include "algorithms/predicates/chart.h"
#include "algorithms/refine/refine.h"

struct bitroot_piece {
    bitroot_root *from, *to;
    bool from_closed, to_closed;
};

struct bitroot_solution {
    br_chart chart; /* its list of points also holds the undecided regions */
    bitroot_piece *pieces;
    size_t count;
};

bitroot_solution *bitroot_solution_new(void) {
    return calloc(1, sizeof(bitroot_solution));
}

static void empty(bitroot_solution *solution) {
    br_chart_clear(&solution->chart);
    free(solution->pieces);
    *solution = (bitroot_solution){0};
}

void bitroot_solution_free(bitroot_solution *solution) {
    if (solution)
        empty(solution);
    free(solution);
}

static br_truth truth_of_cell(const br_chart *chart, size_t cell) {
    return cell % 2 ? chart->steps[cell / 2].at : br_chart_gap(chart, cell / 2);
}

static bitroot_piece piece_of_cells(br_chart *chart, size_t first, size_t last) {
    return (bitroot_piece){first == 0 ? NULL : &chart->points.at[(first - 1) / 2],
                           bitroot_roots_at(&chart->points, last / 2), first % 2, last % 2};
}

static bitroot_status read_chart(bitroot_solution *solution, size_t max_roots,
                                 bitroot_error *error) {
    br_chart *chart = &solution->chart;
    solution->pieces = malloc((chart->points.count + 1) * sizeof *solution->pieces);
    if (!solution->pieces)
        return BR_NO_MEMORY(error);
    const size_t cells = 2 * chart->points.count + 1;
    for (size_t first = 0, last = 0; first < cells; first = ++last) {
        const br_truth truth = truth_of_cell(chart, first);
        while (last + 1 < cells && truth_of_cell(chart, last + 1) == truth)
            last++;
        const bitroot_piece piece = piece_of_cells(chart, first, last);
        if (truth == BR_TRUE)
            solution->pieces[solution->count++] = piece;
        else if (truth == BR_UNKNOWN)
            BR_TRY(br_roots_push_undecided(&chart->points, piece.from ? piece.from->lo : NULL,
                                           piece.to ? piece.to->hi : NULL, max_roots, error));
    }
    return BITROOT_OK;
}

static bitroot_status solve(bitroot_solution *solution, bitroot_poly *const *polys,
                            const bitroot_relation *relations, size_t count,
                            const bitroot_options *options, br_run *run) {
    size_t total_degree = 0;
    for (size_t i = 0; i < count; i++) {
        if ((unsigned)relations[i] > BITROOT_RELATION_GE)
            return BR_FAIL(run->error, BITROOT_BAD_INPUT, "condition %zu has no known relation",
                           i + 1);
        if (polys[i]->imaginary)
            return BR_FAIL(run->error, BITROOT_BAD_INPUT,
                           "the polynomial of condition %zu is not real", i + 1);
        total_degree += polys[i]->length > 0 ? polys[i]->length - 1 : 0;
    }
    bitroot_roots *points = &solution->chart.points;
    bitroot_status partial = BITROOT_OK;
    BR_TRY(br_chart_system(&solution->chart, &partial, polys, relations, count, options, run));
    BR_TRY(read_chart(solution, total_degree, run->error));
    BR_TRY(br_roots_refine(points, br_options_accuracy(options), run));
    return points->undecided_count > 0 ? partial : BITROOT_OK;
}

bitroot_status bitroot_solve(bitroot_solution *solution, bitroot_poly *const *polys,
                             const bitroot_relation *relations, size_t count,
                             const bitroot_options *options, bitroot_error *error) {
    empty(solution);
    br_run run;
    BR_TRY(br_options_begin(&run, options, error));
    const bitroot_status status =
        solve(solution, polys, relations, count, br_options_or_default(options), &run);
    if (status != BITROOT_OK && !bitroot_status_is_partial(status))
        empty(solution);
    return br_run_end(&run, status);
}

size_t bitroot_solution_count(const bitroot_solution *solution) {
    return solution->count;
}

bitroot_piece *bitroot_solution_at(bitroot_solution *solution, size_t index) {
    return index < solution->count ? &solution->pieces[index] : NULL;
}

size_t bitroot_solution_undecided_count(const bitroot_solution *solution) {
    return bitroot_roots_undecided_count(&solution->chart.points);
}

const bitroot_region *bitroot_solution_undecided_at(const bitroot_solution *solution,
                                                    size_t index) {
    return bitroot_roots_undecided_at(&solution->chart.points, index);
}

bitroot_root *bitroot_piece_from(bitroot_piece *piece) {
    return piece->from;
}

bitroot_root *bitroot_piece_to(bitroot_piece *piece) {
    return piece->to;
}

bool bitroot_piece_from_closed(const bitroot_piece *piece) {
    return piece->from_closed;
}

bool bitroot_piece_to_closed(const bitroot_piece *piece) {
    return piece->to_closed;
}
