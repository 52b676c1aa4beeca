/* Finds which roll widths or sheet sizes to stock. */
#pragma once

#include "lp/control.h"
#include "model/answers/study.h"

/* The job's stock are the candidates, each without a limit. Every choice is planned and checked. */
Study *study_sizes(const Job *job, int keep, const Control *control, GError **error);
