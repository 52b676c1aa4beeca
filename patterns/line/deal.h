/* Deals strips out to single coils, or pieces to bars, as a whole plan at a time. */
#pragma once

#include "patterns/generator.h"

/* As Generator.deal. */
Runs *deal_strips(const Deal *deal, const Runs *start);
