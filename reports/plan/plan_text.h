/* A plan as text for a planner, within 100 columns. */
#pragma once

#include "model/figures.h"

/* Totals first, then the runs in cutting order, then the orders. */
void plan_text(GString *page, const Plan *plan, bool pictures);

/* The orders with what is required and produced, and what one more piece of each would cost. */
void plan_text_orders(GString *page, const Plan *plan, const Figures *figures);
