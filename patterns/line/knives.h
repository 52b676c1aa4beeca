/* Lines a slitter's runs up so that few knives move. */
#pragma once

#include "model/plan.h"

/* As StockForm.line_up. A saw's runs stay as they are. */
void knives_line_up(const Job *job, Run *runs, int n);
