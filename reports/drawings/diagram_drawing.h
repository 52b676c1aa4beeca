/* Pictures of patterns to scale, for any machine. */
#pragma once

#include "reports/drawings/diagram.h"

/* At most this high. With DETAIL_ALL a sheet gives NULL if some step's number finds no room. */
Drawing *diagram_drawing(const Diagram *diagram, double width, double height, Detail detail);

/* A new array: one drawing with all on it; or if that has no room, the pieces and then the cuts. */
GPtrArray *diagram_drawings(const Diagram *diagram, double width, double height);

/* All of them under their titles, each with its key. */
Drawing *diagrams_drawing(const GArray *diagrams);
