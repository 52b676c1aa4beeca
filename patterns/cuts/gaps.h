/* A set of boxes that can say quickly where along an axis no box lies across, while boxes leave. */
#pragma once

#include <glib.h>

#include "patterns/cuts/box.h"

typedef struct Gaps Gaps;

/* `items` are indexes into `boxes`, which must outlive the set. */
Gaps *gaps_new(const Box *boxes, const int *items, int n_items);
void gaps_free(Gaps *gaps);

/* Makes every through cut across `axis`. The set keeps one large group, and the others leave it.
 * Appends a GArray of items for each group in rising order, and NULL in place of the one kept. */
void gaps_split(Gaps *gaps, int axis, GPtrArray *groups);

/* The box around what is left. */
Box gaps_box(Gaps *gaps);

int gaps_count(const Gaps *gaps);

/* A new array of the items that are left. */
GArray *gaps_items(const Gaps *gaps);
