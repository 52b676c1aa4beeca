/* A sheet's pattern to scale; see diagram_drawing. */
#pragma once

#include "reports/drawings/diagram.h"

Drawing *sheet_drawing(const Diagram *diagram, double width, double height, Detail detail);
