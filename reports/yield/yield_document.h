/* The yield report for print, with its charts. */
#pragma once

#include "model/yield/yields.h"
#include "reports/forms/document.h"

Document *yield_document(const Yields *yields);
