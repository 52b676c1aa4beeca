/* The most valuable row of pieces on one stock, within the limits on copies and the machine's. */
#pragma once

#include "patterns/generator.h"

typedef struct Knapsack Knapsack;

/* For the request's items, beside the pieces of `base`, which may be NULL. Both must outlast it. */
Knapsack *knapsack_new(const Request *request, int stock, const Pattern *base);
void knapsack_free(Knapsack *knapsack);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Knapsack, knapsack_free)

/* Searches so few steps that no table pays. */
enum { KNAPSACK_BRIEFLY = 2000 };

/* The best row found in so many steps whose added pieces are worth more than `to_beat`; or NULL.
 * `bound`, unless NULL, gets a proven limit on what they can be worth. */
Pattern *knapsack_solve(Knapsack *knapsack, double to_beat, int64_t steps, double *bound);

/* Whether the last search missed nothing. */
bool knapsack_has_ended(const Knapsack *knapsack);

/* Leaves the orders of the last row out of later searches; or only its first. */
void knapsack_bar_last(Knapsack *knapsack, bool all);

/* Appends every row that is worth more than `to_beat`, and leaves no more than `slack` of the room.
 * Returns false if they are more than `most`, or the effort ends. */
bool knapsack_list(Knapsack *knapsack, double to_beat, Length slack, guint most,
                   GPtrArray *patterns);
