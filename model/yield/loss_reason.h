/* Why a run lost what it did. */
#pragma once

#include "model/yield/waste.h"

/* A new phrase that names the largest cause. */
char *loss_reason(const Job *job, const Run *run, const Areas *areas);
