/* The pages that a slitter's or a saw's operator works from. */
#pragma once

#include "model/plan.h"
#include "reports/drawings/diagram.h"
#include "reports/forms/document.h"

/* The picture, what the run gives, and where the knives or the stop stand. `before` is the pattern
 * that is cut just before it, or NULL. */
void line_document_add(Document *document, const Diagram *diagram, const Pattern *before);

/* A section with all the runs, one under another. */
void line_document_add_line_up(Document *document, const Plan *plan);
