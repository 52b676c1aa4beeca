/* Where grades may be upgraded, the orders of one request cannot all share every roll. */
#pragma once

#include "patterns/generator.h"

/* Is given a request whose orders may all share each of its rolls. */
typedef void (*GradeVisitor)(const Request *request, void *data);

/* Splits the request: once for each grade of its rolls, with the orders that may be run on that;
 * and for the rolls of no grade, once for each grade of its orders. */
void grades_split(const Request *request, GradeVisitor visit, void *data);
