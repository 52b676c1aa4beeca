/* A slitter's sets and a saw's bars to scale. */
#pragma once

#include "model/plan.h"
#include "reports/drawings/diagram.h"
#include "reports/forms/drawing.h"

/* With `detailed` it has the place of each cut. Without, the job's largest stock would take the
 * whole width. */
Drawing *line_drawing(const Diagram *diagram, double width, bool detailed);

/* `count` runs from `first` on, one under another. */
Drawing *line_line_up(const Plan *plan, guint first, guint count, double width);
