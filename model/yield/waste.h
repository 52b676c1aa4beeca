/* Where the area of the stock goes, cause by cause. Areas are in square nanometres. */
#pragma once

#include "model/figures.h"
#include "model/measures/basis.h"

typedef enum {
  WASTE_EDGE_TRIM, /* --trim */
  WASTE_SIDE_TRIM, /* the width that lanes leave; offcuts too small to keep; a strip's lead-in */
  WASTE_KERF,
  WASTE_REMNANT,
  WASTE_SCRAP, /* pieces above an order's maximum, and lanes that end short of a chop */
  N_WASTES
} WasteKind;
extern const char *const WASTE_NAMES[N_WASTES]; /* "edge trim" */

/* The same, but in a saw's words where bars are measured. */
const char *waste_name(WasteKind kind, Basis basis);
extern const char *const WASTE_KEYS[N_WASTES]; /* "edge_trim" */

/* `useful` and the wastes add up to `consumed`. */
typedef struct {
  double consumed, useful;
  double overrun; /* the part of `useful` beyond the quantities */
  double waste[N_WASTES];
} Areas;

void areas_add(Areas *sum, const Areas *more);

static inline double areas_share(const Areas *areas, double area) {
  return areas->consumed > 0 ? area / areas->consumed : 0;
}

static inline double areas_yield(const Areas *areas) { return areas_share(areas, areas->useful); }

static inline double areas_trim(const Areas *areas) {
  return areas->waste[WASTE_EDGE_TRIM] + areas->waste[WASTE_SIDE_TRIM] + areas->waste[WASTE_KERF];
}

/* All that is neither product nor kept. */
static inline double areas_lost(const Areas *areas) {
  return areas_trim(areas) + areas->waste[WASTE_SCRAP];
}

/* A new array with an entry for each run of a finished plan. An order's scrap and overrun count
 * against its runs in proportion. */
Areas *areas_by_run(const Plan *plan, const Figures *figures);

Areas areas_of_plan(const Plan *plan, const Figures *figures);
