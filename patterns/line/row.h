/* A pattern on a line is a row of pieces, each a kerf after the last. */
#pragma once

#include "patterns/generator.h"

/* What a row on this stock must keep to. Its room has one kerf added, as each piece has. */
RowRule row_rule(const Job *job, int stock);

/* The pattern with a piece of each of these orders, in this order. */
Pattern *row_pattern(const Job *job, int stock, const int *orders, int n);

/* The same for so many places of each order. */
Pattern *row_of_places(const Job *job, int stock, const Content *places, int n);

/* A new array of the order of each of the pattern's pieces, the largest first. */
int *row_orders_by_size(const Job *job, const Pattern *pattern);
