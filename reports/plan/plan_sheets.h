/* A plan as spreadsheets. Each function returns new ones. */
#pragma once

#include "model/plan.h"
#include "reports/drawings/diagram.h"
#include "reports/forms/spreadsheet.h"

/* The place of the cut list, which has a row for each order in each run. */
enum { PLAN_SHEET_CUT_LIST = 1 };

GPtrArray *plan_sheets(const Plan *plan);

/* Of an array of Diagram of sheets: where each piece lies, and the operator's steps. `numbers` are
 * those of their runs; with NULL they are counted from 1. */
Spreadsheet *sheet_of_pieces(const GArray *diagrams, const Runs *numbers);
Spreadsheet *sheet_of_steps(const GArray *diagrams, const Runs *numbers);

/* The same for a line: where each piece lies, and is cut off. */
Spreadsheet *sheet_of_rows(const GArray *diagrams, const Runs *numbers);

/* Fills a column of lengths and one of widths, of which a line has only one. */
void sheet_add_sizes(Spreadsheet *sheet, Line line, Length length, Length width, Unit unit);

/* A plan's runs as an array of Diagram. */
GArray *plan_diagrams(const Plan *plan);
