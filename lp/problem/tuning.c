#include "lp/problem/tuning.h"

const Tuning *tuning_for(const StockForm *form) {
  static const Tuning tunings[] = {[AMOUNTS_WHOLE] = {.orders_a_second = 20,
                                                      .orders_a_second_choosing = 20,
                                                      .most_sizes = 500,
                                                      .root_share = 0.4,
                                                      .items_a_column = 8,
                                                      .least_change = 1.5,
                                                      .token_of_step = 0.15,
                                                      .free_setups_work = 8,
                                                      .most_ruined = 7,
                                                      .beam_runs = 24,
                                                      .run_doubt = 0.9,
                                                      .markup = 0.1,
                                                      .markup_span = 0.7,
                                                      .quick_replacements = 8,
                                                      .rugged = true},
                                   [AMOUNTS_CONTINUOUS] = {.orders_a_second = 200,
                                                           .orders_a_second_choosing = 40,
                                                           .most_sizes = 1000,
                                                           .root_share = 0.6,
                                                           .items_a_column = 3,
                                                           .token_of_run = 5e-4,
                                                           .free_setups_work = 1,
                                                           .most_ruined = 12,
                                                           .beam_runs = 45,
                                                           .least_sharing = 0.6,
                                                           .run_doubt = 0.55,
                                                           .scatter = 1.8,
                                                           .quick_replacements = 60}};
  return &tunings[form->amounts];
}
