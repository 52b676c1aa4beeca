/* Where a command's answer goes: standard output, and the files of -o. */
#pragma once

#include "model/plan.h"
#include "planner/invocation.h"

typedef enum { FORMAT_TEXT, FORMAT_JSON } Format;

/* Appends the answer to `page` in one format. */
typedef void (*Renderer)(GString *page, Format format, const Invocation *call, const void *answer);

/* Adds a fault for each -o whose format is unknown, or that would overwrite an input. */
void output_check(Invocation *call);

/* Prints the answer, and writes each file whole or not at all. */
bool output_answer(const Invocation *call, Renderer render, const void *answer, GError **error);
bool output_plan(const Invocation *call, const Plan *plan, GError **error);

bool output_print(const GString *page, GError **error);
