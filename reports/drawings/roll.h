/* A corrugator's runs to scale. */
#pragma once

#include "reports/drawings/diagram.h"

/* A stretch of the web with its lanes, knives and slits; see diagram_drawing. Without `detailed` it
 * is a bar across the web, on which the job's widest roll would take the whole width. */
Drawing *roll_drawing(const Diagram *diagram, double width, double height, bool detailed);

/* `count` runs from `first` on, one under another, with a band where an order carries on. */
Drawing *roll_line_up(const Plan *plan, guint first, guint count, double width);

/* A line-up's measures, and the words before a run's bar, which starts at `y`. */
enum { LINE_UP_CAPTIONS = 170, LINE_UP_BAR = 26, LINE_UP_GAP = 9 };
void roll_caption(Drawing *drawing, const Job *job, const Run *run, double y);
