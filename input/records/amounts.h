/* Turns amounts by weight, by area or by the thousand into pieces, sheets or lengths of roll. */
#pragma once

#include "input/cells/column.h"
#include "model/job.h"

typedef struct {
  Measured quantity, min, max;
} Ordered;

static inline bool amounts_any(const Ordered *ordered) {
  return ordered->quantity.unit || ordered->min.unit || ordered->max.unit;
}
/* Whether the amount that an order has read is a weight: its quantity, or without one its limit. */
bool amounts_are_weights(const Order *order, const Ordered *ordered);

/* Rounded down, but not to 0; and at most one above MOST_GRAMS_ORDERED. 0 where there is no amount.
 */
int64_t amounts_grams(Measured weight);

/* For the job's last order, which came from this row. One by weight waits for amounts_weigh. */
void amounts_convert(const Listing *listing, const Row *row, Job *job, const Ordered *ordered);
/* Converts the orders that wait, by the weight of the stock in `stocked` that would serve them. */
void amounts_weigh(Job *job, const Job *stocked, Reading *reading);
/* Sets what is available of a stock whose size and weight are known. */
void amounts_convert_stock(const Columns *columns, const Row *row, Stock *stock, Measured available,
                           Messages *faults);
