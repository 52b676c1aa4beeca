/* Starter tables of orders and stock, for a planner to fill in. */
#pragma once

#include "model/rules.h"
#include "reports/forms/spreadsheet.h"

/* The orders, then the stock: a small job that plans as it stands. */
GPtrArray *starters_for(Machine machine, Unit unit);
