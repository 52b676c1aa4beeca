/* Rolls, as a corrugator has them. */
#pragma once

#include "patterns/stock_form.h"

extern const StockForm ROLL_FORM;
