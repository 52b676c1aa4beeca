/* Bars and parent rolls. */
#pragma once

#include "patterns/stock_form.h"

extern const StockForm LINE_FORM;
