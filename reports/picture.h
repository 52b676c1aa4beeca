/* A pattern drawn in characters, roughly to scale. */
#pragma once

#include "model/pattern.h"

void picture_text(GString *page, const Job *job, const Pattern *pattern);
