/* A plan's JSON, as this program or any other has written it. */
#pragma once

#include "model/plan.h"

/* What a file says of an order or of the totals; UNSTATED where it is silent. */
typedef struct {
  int64_t produced, scrap;
} StatedOrder;

typedef struct {
  Plan *plan;                /* its runs have cuts only where the file lists them */
  bool has_rules, has_stock; /* without its stock, every sheet and roll is as large as can be */
  StatedOrder *orders;
  double sheets, setups, material_cost, yield;
  Messages *contradictions; /* between the file's own parts */
} PlanFile;

/* Reads `text`, which came from `path`. Rules that the file does not give are as loose as can be.
 * Returns NULL, with faults, if it is no plan or there were faults before. */
PlanFile *plan_file_parse(const char *path, const char *text, Messages *faults);
void plan_file_free(PlanFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlanFile, plan_file_free)
