/* One sheet off a coil. */
#pragma once

#include "model/pattern.h"

/* Like C1@2450, as a new string. */
char *sheet_name(const Job *job, const char *coil, Length length);

/* `coil` may be a stock with no length, or any sheet of it. UNSTATED if that has no cost. */
double sheet_cost(const Job *job, const Stock *coil, Length length);

/* No sheet that is cut off the stock is shorter; 0 unless it has any length. */
Length sheet_shortest(const Job *job, int stock);

/* A job in which one stock of any length is a plain sheet. It borrows from the real one, and is not
 * to be referenced, copied or kept. */
typedef struct {
  Job job;
  Stock *stocks;
  char *id;
} SheetView;

/* With a length of 0 it is the job as it is. */
SheetView sheet_view(const Job *job, int stock, Length length);

/* Of the pattern's sheet, with its name. */
SheetView sheet_view_of(const Job *job, const Pattern *pattern);

void sheet_view_clear(SheetView *view);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SheetView, sheet_view_clear)
