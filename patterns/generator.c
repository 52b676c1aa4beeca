#include "patterns/generator.h"

#include "model/plant/shear.h"
#include "patterns/machines.h"

const Generator *generator_for(const Job *job) {
  static const Generator *const generators[] = {[MACHINE_GUILLOTINE] = &GUILLOTINE_GENERATOR,
                                                [MACHINE_STRIPS] = &STRIPS_GENERATOR,
                                                [MACHINE_CORRUGATOR] = &CORRUGATOR_GENERATOR};
  return job_is_sheared(job) ? &SHEAR_GENERATOR : generators[job->rules.machine];
}

static int by_value(const void *a, const void *b, void *data G_GNUC_UNUSED) {
  double first = ((const Want *)a)->value, second = ((const Want *)b)->value;
  return (first < second) - (first > second);
}

void wants_sort(Want *wants, int n) { g_qsort_with_data(wants, n, sizeof *wants, by_value, NULL); }
