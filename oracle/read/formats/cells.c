/* Splitting a list into cells. */
#include "lib/grow.h"
#include "oracle/read/algebra/size.h"
#include "oracle/read/formats/rows.h"
#include "oracle/read/syntax/numeral.h"

#define MISSING "a coefficient is missing here: write 0 if it is zero"

typedef struct survey {
    bool semicolon, bar, tab, free_comma, digit_comma;
} survey;

static bool is_between_digits(const char *at, br_range row) {
    return at > row.start && br_is_digit(at[-1]) && br_is_digit(br_peek(at + 1, row.stop));
}

/* The next byte from `at` on that is one of `marks`, outside brackets, quotations and comments. */
static const char *next_mark(const char *at, br_range row, const char *marks) {
    while ((at = br_skip_digits(at, row.stop)) < row.stop && !br_is_one_of(*at, marks))
        at = br_is_comment(at, row.stop) ? br_line_end(at, row.stop) : br_step(at, row);
    return at;
}

static void survey_row(survey *found, br_range row) {
    row.start = br_skip_white(row.start, row.stop);
    row.stop = br_trim(row.start, row.stop);
    for (const char *at = row.start; (at = next_mark(at, row, ";|\t,")) < row.stop; at++) {
        found->semicolon |= *at == ';';
        found->bar |= *at == '|';
        found->tab |= *at == '\t';
        found->digit_comma |= *at == ',' && is_between_digits(at, row);
        found->free_comma |= *at == ',' && !is_between_digits(at, row);
    }
}

static char choose_separator(br_range body, bool array, bool decimal_comma) {
    survey found = {0};
    br_range row;
    if (array)
        survey_row(&found, body);
    while (!array && br_next_row(&row, &body))
        survey_row(&found, row);
    if (found.semicolon || found.bar)
        return found.semicolon ? ';' : '|';
    if (found.tab && !found.free_comma && !array)
        return '\t';
    return found.free_comma || (found.digit_comma && !decimal_comma) ? ',' : ' ';
}

/* Skips white space and comments, but no tab that separates. */
static const char *skip_to_value(const char *at, const char *end, char separator) {
    for (;;) {
        const char *next = br_skip_white(at, end);
        const char *tab = separator == '\t' ? memchr(at, '\t', (size_t)(next - at)) : NULL;
        if (tab || !br_is_comment(next, end))
            return tab ? tab : next;
        at = br_line_end(next, end);
    }
}

static const char *cell_end(const char *at, br_range row, char separator, bool decimal_comma) {
    if (separator == ' ')
        return br_value_end((br_range){at, row.stop});
    const char marks[] = {separator, 0};
    at = next_mark(at, row, marks);
    while (separator == ',' && decimal_comma && at < row.stop && is_between_digits(at, row))
        at = next_mark(at + 1, row, marks);
    return at;
}

/* Without its comment, its quotes and the white space around it. */
static br_range bare(br_range cell) {
    const char *comment = memchr(cell.start, '#', (size_t)(cell.stop - cell.start));
    if (comment && br_is_comment(comment, cell.stop) &&
        br_skip_white(br_line_end(comment, cell.stop), cell.stop) == cell.stop)
        cell.stop = comment;
    cell.stop = br_trim(cell.start, cell.stop);
    if (cell.stop - cell.start >= 2 && (*cell.start == '"' || *cell.start == '\'') &&
        br_step(cell.start, cell) == cell.stop) {
        cell.start = br_skip_white(cell.start + 1, cell.stop - 1);
        cell.stop = br_trim(cell.start, cell.stop - 1);
    }
    return cell;
}

static bitroot_status push(br_cells *cells, br_range cell, br_input *in) {
    BR_TRY(br_locate(in, cell.start, br_check_degree((double)cells->count, in)));
    if (cells->count == cells->capacity) {
        br_range *grown = br_grow(cells->at, &cells->capacity, sizeof *grown);
        if (!grown)
            return BR_NO_MEMORY(in->run.error);
        cells->at = grown;
    }
    cells->at[cells->count++] = cell;
    return br_run_poll(&in->run);
}

/* What a row has besides its values. A spreadsheet pads rows with empty cells at either end. */
typedef struct padding {
    const char *before; /* the first empty cell before the values, or NULL */
    bool after;
} padding;

static bitroot_status split_row(br_cells *cells, padding *pads, br_range row, br_input *in) {
    const bool decimal_comma = in->reader->decimal_mark == BITROOT_DECIMAL_COMMA;
    const size_t first = cells->count;
    const char *empty = NULL;
    *pads = (padding){0};
    for (const char *at = row.start;
         (at = skip_to_value(at, row.stop, cells->separator)) < row.stop;) {
        const char *stop = cell_end(at, row, cells->separator, decimal_comma);
        const br_range cell = bare((br_range){at, stop});
        if (cell.start == cell.stop) {
            empty = empty ? empty : at;
        } else if (empty && (cells->count > first || cells->array)) {
            return BR_REFUSE(in, empty, MISSING);
        } else {
            BR_TRY(push(cells, cell, in));
            pads->before = empty ? empty : pads->before;
            empty = NULL;
        }
        pads->after = cells->separator != ' ' && stop < row.stop;
        at = stop + pads->after;
    }
    return BITROOT_OK;
}

static bitroot_status refuse_table(const br_cells *cells, const char *at, br_input *in) {
    const bool commas = cells->separator == ',' && in->reader->decimal_mark == BITROOT_DECIMAL_AUTO;
    return BR_REFUSE(in, at,
                     "this is a table of several rows and columns, but the coefficients must be in "
                     "one row or one column%s",
                     commas ? "; if its commas are decimal marks, give --decimal comma" : "");
}

static size_t count_headings(br_range heading, char separator) {
    const char marks[] = {separator, 0};
    size_t count = 0;
    for (const char *at = heading.start, *stop; at < heading.stop;
         at = stop + (stop < heading.stop)) {
        stop = next_mark(at, heading, marks);
        count += br_skip_spaces(at, stop) < stop;
    }
    return count;
}

/* Empty cells at the ends of the only row are not padding if they have headings. */
static bitroot_status check_padding(const br_cells *cells, padding pads, br_range heading,
                                    br_input *in) {
    const bool padded = pads.before || pads.after || cells->separator == '\t';
    if (padded && count_headings(heading, cells->separator) > cells->count)
        return BR_REFUSE(in, pads.before ? pads.before : cells->at[cells->count - 1].stop, MISSING);
    if (pads.before && cells->separator != '\t')
        br_warn(in, pads.before, "skipped the empty cells that open this row");
    return BITROOT_OK;
}

/* The start of the first row in the range, which runs between two rows, that is no comment. */
static const char *find_empty_row(br_range between) {
    for (const char *at = between.start; at < between.stop;
         at = br_line_end(at, between.stop) + 1) {
        if (br_is_one_of(*br_skip_spaces(at, between.stop), "\n,;"))
            return at;
    }
    return NULL;
}

/* One long row may be wrapped, if a separator ends each of its lines but the last. */
static bitroot_status split_rows(br_cells *cells, br_range body, br_range heading, br_input *in) {
    const char *second_column = NULL, *empty_row = NULL, *from = body.start;
    bool wrapped = true;
    padding pads = {.after = true};
    size_t rows = 0;
    for (br_range row; br_next_row(&row, &body); rows++, from = body.start) {
        const size_t first = cells->count;
        wrapped &= pads.after;
        BR_TRY(split_row(cells, &pads, row, in));
        if (cells->count == first)
            return BR_REFUSE(in, row.start, MISSING);
        if (!second_column && cells->count > first + 1)
            second_column = cells->at[first + 1].start;
        if (!empty_row && rows > 0)
            empty_row = find_empty_row((br_range){from, row.start});
    }
    if (rows > 1 && second_column && (!wrapped || pads.after))
        return refuse_table(cells, second_column, in);
    if (empty_row)
        br_warn(in, empty_row, "skipped empty rows among the coefficients: write 0 for a zero");
    return rows == 1 ? check_padding(cells, pads, heading, in) : BITROOT_OK;
}

/* A row with a word in it is still a faulty number if it opens as one does, as in 1O or sqr(2). */
static bool is_title(br_range row) {
    if (!br_has_word(row))
        return false;
    bool negative;
    const char *start = br_skip_spaces(row.start, row.stop);
    start = br_scan_sign(&negative, start + (*start == '"'), row.stop);
    const char *letters = br_skip_letters(start, row.stop);
    if (letters - start > 1 && br_peek(letters, row.stop) == '(' &&
        br_is_digit(br_peek(letters + 1, row.stop)))
        return false;
    if (*row.start == '#' || br_is_numeral(start, row.stop)) {
        const char *space = memchr(start, ' ', (size_t)(row.stop - start));
        return space && !br_is_one_of(space[-1], ",;") &&
               br_skip_letters(space + 1, row.stop) - space > 3 &&
               br_has_word((br_range){space, br_skip_letters(space + 1, row.stop)});
    }
    return true;
}

bitroot_status br_find_cells(br_cells *cells, const char *start, br_input *in) {
    br_range body = {start, in->end}, rest = body, heading = {start, start}, row;
    for (size_t titles = 0; titles <= BR_MOST_TITLES; titles++) {
        cells->array = br_open_array(&body);
        if (cells->array || !br_next_row(&row, &rest) || !is_title(row))
            break;
        if (br_may_be_value(row, in->end))
            return BR_REFUSE(in, row.start,
                             "'%s' is not a number; if it is a title, start it with #",
                             br_quote_range(row.start, row.stop).text);
        heading = row;
        br_warn(in, row.start, "skipped the title '%s'", br_quote_range(row.start, row.stop).text);
        body.start = rest.start;
    }
    body.stop = br_trim(body.start, body.stop);
    const bool closing_only =
        cells->array ||
        !memchr(body.start, ';', (size_t)(body.stop - body.start - (body.stop > body.start)));
    body.stop -= closing_only && body.stop > body.start && body.stop[-1] == ';';
    cells->separator =
        choose_separator(body, cells->array, in->reader->decimal_mark == BITROOT_DECIMAL_COMMA);
    padding pads;
    BR_TRY(cells->array ? split_row(cells, &pads, body, in) : split_rows(cells, body, heading, in));
    if (cells->count == 0)
        return BR_REFUSE(in, body.start, "there are no coefficients in the input");
    return BITROOT_OK;
}
