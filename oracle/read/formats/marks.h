/* Numbers as spreadsheets write them, with either decimal mark and with groups of thousands. */
#ifndef BR_READ_MARKS_H
#define BR_READ_MARKS_H

#include "oracle/read/formats/rows.h"
#include "oracle/read/syntax/numeral.h"

/* Finds whether the point or the comma is the decimal mark, or refuses to guess. */
bitroot_status br_choose_decimal_mark(char *mark, const br_cells *cells, br_input *in);

/* Whether the cell is one number, given the decimal mark. */
bool br_scan_cell(br_numeral *numeral, bool *negative, br_range cell, char mark);

#endif
