/* Sheets, as every machine that cuts them has them. */
#pragma once

#include "patterns/stock_form.h"

extern const StockForm SHEET_FORM;
