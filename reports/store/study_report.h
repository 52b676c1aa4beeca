/* The answer of `study`. */
#pragma once

#include "model/answers/study.h"
#include "reports/report.h"

extern const Report STUDY_REPORT; /* of a Study */
