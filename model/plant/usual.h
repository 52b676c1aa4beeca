/* What plants commonly set for their setups, to offer to a new user. */
#pragma once

#include "model/rules.h"

/* Each as it would be typed. The costs suit the prices of the starter files. */
typedef struct {
  const char *min_run, *setup_cost;
} UsualRules;

static inline UsualRules usual_rules(Machine machine, Unit unit) {
  static const UsualRules USUAL[] = {[MACHINE_GUILLOTINE] = {"2", "12"},
                                     [MACHINE_STRIPS] = {"3", "12"},
                                     [MACHINE_CORRUGATOR] = {"300m", "60"},
                                     [MACHINE_SLITTER] = {"1", "40"},
                                     [MACHINE_SAW] = {"1", "3"}};
  UsualRules usual = USUAL[machine];
  usual.min_run = machine == MACHINE_CORRUGATOR && unit == UNIT_IN ? "1000ft" : usual.min_run;
  return usual;
}
