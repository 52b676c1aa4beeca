#include "model/plant/fit.h"

#include "model/plant/shear.h"

const char *job_machine_refuses(const Job *job, int order) {
  const Order *piece = &job->orders[order];
  if (!job_on_rolls(job))
    return NULL;
  if (piece->length < job->rules.min_chop)
    return "it is shorter than --min-chop";
  if (job->rules.max_chop > 0 && piece->length > job->rules.max_chop)
    return "it is longer than --max-chop";
  return piece->width < job->rules.min_lane ? "it is narrower than --min-lane" : NULL;
}

static bool shear_takes(const Job *job, const Order *order, int stock) {
  for (int way = 0; way < (order->rotate ? 4 : 2); way++) {
    int turned = way / 2;
    Length size[2];
    size[turned] = order->length;
    size[!turned] = order->width;
    if (shear_can_free(job, stock, size, way % 2))
      return true;
  }
  return false;
}

bool job_fits(const Job *job, int order, int stock) {
  const Order *piece = &job->orders[order];
  Length length = job_usable(job, stock, AXIS_X), width = job_usable(job, stock, AXIS_Y);
  if (!job_serves(job, stock, order) || job_machine_refuses(job, order))
    return false;
  if (job_on_rolls(job))
    return piece->width <= width;
  if (job->rules.blade > 0 || job->rules.back_gauge > 0 || job->rules.min_strip > 0)
    return shear_takes(job, piece, stock);
  return (piece->length <= length && piece->width <= width) ||
         (piece->rotate && piece->width <= length && piece->length <= width);
}

bool job_fits_any(const Job *job, int order) {
  for (int s = 0; s < job->n_stocks; s++)
    if (job_fits(job, order, s))
      return true;
  return false;
}

bool job_fits_some(const Job *job, const int *orders, int n_orders, int stock) {
  for (int i = 0; i < n_orders && job->stocks[stock].available > 0; i++)
    if (job_fits(job, orders[i], stock))
      return true;
  return false;
}
