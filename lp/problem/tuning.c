#include "lp/problem/tuning.h"

/* What sheets and lines have alike. */
#define IN_WHOLE_UNITS                                                                             \
  .most_sizes = 500, .root_share = 0.4, .patience = 10, .items_a_column = 8, .least_change = 1.5,  \
  .token_of_step = 0.15, .most_ruined = 7, .beam_runs = 24, .run_doubt = 0.9, .markup = 0.1,       \
  .markup_span = 0.7, .quick_replacements = 8, .rugged = true

const Tuning *tuning_for(const StockForm *form) {
  static const Tuning tunings[] = {[AMOUNTS_WHOLE] = {IN_WHOLE_UNITS, .orders_a_second = 20,
                                                      .orders_a_second_choosing = 20,
                                                      .free_setups_work = 16, .trade_work = 3},
                                   [AMOUNTS_CONTINUOUS] = {.orders_a_second = 200,
                                                           .orders_a_second_choosing = 40,
                                                           .most_sizes = 1000,
                                                           .root_share = 0.6,
                                                           .patience = 1,
                                                           .items_a_column = 3,
                                                           .token_of_run = 5e-4,
                                                           .free_setups_work = 1,
                                                           .trade_work = 3,
                                                           .least_pass = 1.5,
                                                           .most_ruined = 12,
                                                           .beam_runs = 45,
                                                           .least_sharing = 0.6,
                                                           .run_doubt = 0.55,
                                                           .scatter = 1.8,
                                                           .quick_replacements = 60}};
  /* Patterns along a line cost next to nothing to find or to recombine. */
  static const Tuning close = {IN_WHOLE_UNITS, .orders_a_second = 100,
                               .orders_a_second_choosing = 50, .free_setups_work = 3,
                               .trade_work = 1};
  return form->close ? &close : &tunings[form->amounts];
}
