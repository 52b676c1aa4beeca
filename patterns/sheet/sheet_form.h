/* Sheets, as every machine that cuts them has them. */
#pragma once

#include "patterns/stock_form.h"

extern const StockForm SHEET_FORM;

/* Its `share_out`, which suits any placed pieces. */
void sheet_share_out(const Job *job, const Run *run, Dues *dues, Runs *runs);
