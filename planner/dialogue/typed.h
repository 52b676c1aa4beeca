/* Reads what is typed after a command: names of orders, stock and grades, amounts, and whole runs.
 * A name may stand in quotes. Each failure is ERROR_INPUT. */
#pragma once

#include "lp/prune/pruning.h"

/* The text without the quotes around it, if it has any, as a new string. */
char *typed_unquoted(const char *text);
bool typed_order(const Job *job, const char *typed, int *order, GError **error);
/* The group of orders that has this material; ALL_GROUPS for no text. */
bool typed_grade(const Job *job, const char *typed, int *group, GError **error);
/* Sheets, or a length with its unit. */
bool typed_amount(const Job *job, const char *typed, int64_t *amount, GError **error);
/* Whether the text starts like a run, not an amount. */
bool typed_is_run(const char *typed);
/* Reads "STOCK 2xC1 1xC4 [AMOUNT]", and lays it out as a new pattern. The amount is 0 if there is
 * none. */
Pattern *typed_run(const Pruning *pruning, const char *typed, int64_t *amount, GError **error);
