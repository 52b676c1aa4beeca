/* A sheet's cuts as an operator makes them: take these parts, set the back gauge, cut so often.
 *
 * One stage is finished before the next begins, so a part is turned once. Like parts are cut
 * together, and within a stage the steps are ordered so that the gauge seldom moves. */
#pragma once

#include "model/steps/parts.h"

/* Its parts are those that stand for their kinds. Steps are numbered from 1. */
typedef struct {
  const SheetPart *taken; /* each of its kind is cut so */
  int earlier;            /* the step that last cut them; 0 if they are fresh */
  Length gauge;           /* 0 where the kerf only shaves the edge */
  int cuts;               /* in each */
  const SheetPart *gives; /* from each cut */
  const SheetPart *rest;  /* what is left in hand after a part's last cut; else NULL */
} Step;

typedef struct {
  SheetParts parts;
  GArray *steps;
  int *step_of_cut; /* for each of the pattern's cuts */
  int gauge_moves;  /* the first setting included */
} Steps;

Steps *steps_new(const Job *job, const Pattern *pattern);
void steps_free(Steps *steps);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Steps, steps_free)

static inline const Step *steps_at(const Steps *steps, guint index) {
  return &g_array_index(steps->steps, Step, index);
}
