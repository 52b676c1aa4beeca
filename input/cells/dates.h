/* Dates as people and spreadsheets write them. A time of day is passed over. */
#pragma once

#include "model/measures/calendar.h"

typedef enum { DATES_UNSAID, DATES_DMY, DATES_MDY, DATES_YMD } DateOrder;
extern const char *const DATE_ORDER_NAMES[];

/* Returns NULL, or a phrase that follows the quoted text. */
const char *date_order_parse(const char *text, DateOrder *order);

/* Reads a date into YYYY-MM-DD. `order` counts only where the text does not show its own; unsaid,
 * such a text is read only if it has dots, which put the day first. */
bool date_parse(const char *text, DateOrder order, Text *date);

/* The day that a spreadsheet counts as `serial`, in the 1900 system or the 1904 one. */
bool date_of_serial(double serial, bool from_1904, Text *date);
