/* Days and ISO weeks. A date is the text YYYY-MM-DD. */
#pragma once

#include "model/words.h"

Text date_today(void);

/* The local day of a moment like 2026-12-21T11:50:34Z. */
Text date_of_moment(const char *moment);

/* Some days after a date, or before it; what is no date stays as it is. */
Text date_after(const char *date, int days);

/* 0 unless both are dates. */
int date_days_between(const char *first, const char *second);

/* "2026-W52". */
Text date_week(const char *date);

/* The Sunday that ends such a week. */
bool date_of_week_end(const char *week, Text *date);

/* A moment like 2027-01-11T06:00:00Z, on the local clock. */
Text local_time_text(const char *iso);
