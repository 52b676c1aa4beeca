/* Runs as text: what to set up, and what comes out. */
#pragma once

#include "model/plan.h"

/* One run with its strips, segments or lanes. With an amount of 0 it is a pattern not in use. */
void run_text(GString *page, const Job *job, const Run *run, double yield);

/* The pieces of a line's pattern as they stand, and a slitter's knives. */
void run_text_row(GString *page, const Job *job, const Pattern *pattern);

/* A corrugator's runs as one table. */
void run_text_line_up(GString *page, const Job *job, const Runs *runs);

/* Says for each short run why it is short. */
void run_text_explain_short(GString *page, const Job *job, const Runs *runs);

/* What one sheet or chop gives, as a new string: "3 x A, 1 x B". */
char *pattern_summary(const Job *job, const Pattern *pattern);

/* "95-110"; empty where only the quantity itself will do. */
Text allowed_text(const Order *order, Unit unit);
