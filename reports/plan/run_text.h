/* Runs as text: what to set up, and what comes out. */
#pragma once

#include "model/plan.h"

/* A sheet's size, or a roll's width. */
Text stock_size_text(const Job *job, int stock);

/* One run with its strips, segments or lanes. With an amount of 0 it is a pattern not in use. */
void run_text(GString *page, const Job *job, const Run *run, double yield);

/* A corrugator's runs as one table. */
void run_text_line_up(GString *page, const Job *job, const Runs *runs);

/* Says for each short run why it is short. */
void run_text_explain_short(GString *page, const Job *job, const Runs *runs);

/* What one sheet or chop gives, as a new string: "3 x A, 1 x B". */
char *pattern_summary(const Job *job, const Pattern *pattern);

/* "95-110"; empty where only the quantity itself will do. */
Text allowed_text(const Order *order);
