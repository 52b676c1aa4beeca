#include "patterns/machines.h"

#include "model/plant/shear.h"
#include "patterns/roll/corrugator.h"
#include "patterns/shear/shear.h"
#include "patterns/sheet/guillotine.h"
#include "patterns/sheet/strips.h"

const Generator *generator_for(const Job *job) {
  static const Generator *const generators[] = {[MACHINE_GUILLOTINE] = &GUILLOTINE_GENERATOR,
                                                [MACHINE_STRIPS] = &STRIPS_GENERATOR,
                                                [MACHINE_CORRUGATOR] = &CORRUGATOR_GENERATOR};
  return job_is_sheared(job) ? &SHEAR_GENERATOR : generators[job->rules.machine];
}
