/* The lengths at which a sheet off a coil is worth laying out. */
#pragma once

#include "patterns/generator.h"

typedef struct {
  Length length;
  bool bounds; /* its own bound is needed beside that of lengths_choose */
} Choice;

/* The price of a sheet of the stock, as a share of that of its longest. */
double lengths_price(const Request *request, int stock, Length length);

/* Appends Choices. Where `proving` it returns a limit on the value of any other sheet over its
 * lengths_price, or INFINITY. */
double lengths_choose(const Request *request, int stock, bool proving, GArray *choices);
