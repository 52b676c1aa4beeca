#include "patterns/machines.h"

#include "model/plant/coils.h"
#include "patterns/coil/coil.h"
#include "patterns/line/line.h"
#include "patterns/roll/corrugator.h"
#include "patterns/shear/shear.h"

const Generator *generator_for(const Job *job) {
  switch (job->rules.machine) {
  case MACHINE_GUILLOTINE:
  case MACHINE_STRIPS:
    return job_has_whole_coils(job) ? coil_generator(job) : sheet_generator(job);
  case MACHINE_CORRUGATOR:
    return &CORRUGATOR_GENERATOR;
  case MACHINE_SLITTER:
  case MACHINE_SAW:
    return &LINE_GENERATOR;
  }
  g_assert_not_reached();
}
