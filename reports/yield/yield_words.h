/* The sentences and tables of the yield report, in text and in print alike. Each is new. */
#pragma once

#include "model/yield/yields.h"
#include "reports/forms/page.h"

/* "Yield by week", and the period and the plans that it covers. */
Text yield_title(const Yields *yields);
char *yield_scope(const Yields *yields);

/* Why there is nothing to show, and what to do about it. */
char *yield_advice(const Yields *yields);

/* What the figures count, and what they leave out. */
Messages *yield_notes(const Yields *yields);

/* Each figure of the whole period, beside the period before. */
PageTable *yield_totals(const Yields *yields);

/* The rows, with the measures from `first` to `last`. */
PageTable *yield_rows(const Yields *yields, int first, int last);

PageTable *yield_losses(const Yields *yields);
