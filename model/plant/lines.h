/* What is a slitter's and a saw's own: weights, and where the knives stand. */
#pragma once

#include "model/check/cuts.h"
#include "model/plan.h"

/* Gives the orders and the stock of a line their nominal breadths. For job_settle. */
void lines_settle(Job *job);

/* On a line, makes stock that was typed as a width alone its own. */
void lines_take_widths(Job *job);

/* Gives orders by weight their usual tolerance, unless the rules state one. Call it once. */
void lines_allow_over(Job *job);

/* Adds a fault if orders need the weight of stock that has none. */
void lines_find_faults(const Job *job, Messages *faults);

/* NULL, or why a strip of the order is too heavy from this stock. */
const char *line_too_heavy(const Job *job, int order, int stock);

/* What is left beyond the last piece and its kerf, without the trim; its size may be 0. */
Offcut line_offcut(const Job *job, const Pattern *pattern);

/* What the pieces take together. */
Length line_filled(const Pattern *pattern);

/* How many pieces of one order stand together from the p-th on. */
int line_alike(const Pattern *pattern, int p);

/* Where a pattern is cut, from the untrimmed edge: a new, rising array of Length. A cut's kerf lies
 * beyond it, but for the first trim's. */
GArray *line_knives(const Job *job, const Pattern *pattern);

/* A new array: whether each of those knives stands there for `before` too, which may be NULL. */
bool *line_knives_kept(const Job *job, const Pattern *before, const GArray *knives);

/* The knives that a slitter must move or put in between its runs, as they stand. */
int line_knife_moves(const Job *job, const Runs *runs);
