/* Plain lists of coefficients. A cell is a number, or any constant expression. */
#include <stdlib.h>

#include "oracle/read/algebra/basis.h"
#include "oracle/read/formats/formats.h"
#include "oracle/read/formats/marks.h"
#include "oracle/read/syntax/expression.h"

static bool is_date(br_range cell) {
    const char *first = br_skip_digits(cell.start, cell.stop);
    if (first == cell.start || !br_is_one_of(br_peek(first, cell.stop), "/-"))
        return false;
    const char *second = br_skip_digits(first + 1, cell.stop);
    return br_peek(second, cell.stop) == *first &&
           br_skip_digits(second + 1, cell.stop) == cell.stop;
}

/* Why a cell that is not a plain number must not pass for an expression, or NULL. */
static const char *find_doubt(br_range cell, const br_cells *cells, char mark) {
    br_numeral numeral;
    bool negative;
    const char *next = br_skip_white(br_value_end(cell), cell.stop);
    if (*cell.start == '#')
        return "is a spreadsheet's error, not a number";
    if (br_is_numeral(br_scan_sign(&negative, next, cell.stop), cell.stop))
        return "holds more than one number: use one separator throughout";
    if (is_date(cell))
        return "looks like a date, not a number";
    if (!cells->array && *cell.start == '(' && cell.stop[-1] == ')' &&
        br_scan_cell(&numeral, &negative, (br_range){cell.start + 1, cell.stop - 1}, mark))
        return "may be a negative number, as accounts write it: use a sign";
    if (mark == ',' && memchr(cell.start, '.', (size_t)(cell.stop - cell.start)))
        return "has a point, but the decimal mark is the comma";
    return NULL;
}

static bitroot_status read_cell(br_form *value, br_range cell, const br_cells *cells, char mark,
                                br_input *in) {
    br_numeral numeral;
    bool negative;
    /* In [1 200; 3 400] the spaces separate columns, not thousands. */
    const bool spaced = cells->array && memchr(cell.start, ' ', (size_t)(cell.stop - cell.start));
    if (!spaced && br_scan_cell(&numeral, &negative, cell, mark)) {
        BR_TRY(br_form_from_numeral(value, &numeral, in));
        if (negative)
            br_form_negate(value);
        return BITROOT_OK;
    }
    const char *doubt = find_doubt(cell, cells, mark);
    if (doubt)
        return BR_REFUSE(in, cell.start, "'%s' %s", br_quote_range(cell.start, cell.stop).text,
                         doubt);
    return br_parse_coefficient(value, cell.start, cell.stop, in);
}

static bitroot_status read_cells(br_form *sum, br_form *value, const br_cells *cells,
                                 br_input *in) {
    const bool descending = in->reader->order == BITROOT_ORDER_DESCENDING;
    char mark;
    BR_TRY(br_choose_decimal_mark(&mark, cells, in));
    for (size_t i = 0; i < cells->count; i++) {
        const br_range cell = cells->at[i];
        BR_TRY(br_locate(in, cell.start, read_cell(value, cell, cells, mark, in)));
        BR_TRY(br_locate(
            in, cell.start,
            br_form_add_at(sum, value, descending ? cells->count - 1 - i : i, false, in)));
        BR_TRY(br_run_poll(&in->run));
    }
    return BITROOT_OK;
}

static bitroot_status read_list(bitroot_poly **poly, br_form *sum, br_form *value,
                                const br_cells *cells, br_input *in) {
    const bitroot_reader *reader = in->reader;
    if (reader->order == BITROOT_ORDER_UNSTATED && reader->basis == BITROOT_BASIS_MONOMIAL &&
        cells->count > 1)
        return BR_FAIL(in->run.error, BITROOT_BAD_INPUT,
                       "a list of coefficients needs its order stated: --order descending if the "
                       "highest power "
                       "is first (numpy.roots, MATLAB), or --order ascending if the constant term "
                       "is. If the first "
                       "number counts the others, give --format flint");
    BR_TRY(read_cells(sum, value, cells, in));
    BR_TRY(br_form_expand(sum, in));
    BR_TRY(
        br_terms_from_basis(&sum->terms, cells->count, reader->basis, reader->lo, reader->hi, in));
    return br_form_to_poly(poly, sum, in);
}

bitroot_status br_read_list(bitroot_poly **poly, const char *start, br_input *in) {
    br_cells cells = {0};
    br_form sum = {0}, value = {0};
    bitroot_status status = br_find_cells(&cells, start, in);
    if (status == BITROOT_OK)
        status = br_locate(in, cells.at->start, read_list(poly, &sum, &value, &cells, in));
    br_form_clear(&sum);
    br_form_clear(&value);
    free(cells.at);
    return status;
}
