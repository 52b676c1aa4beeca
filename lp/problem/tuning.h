/* The settings of the searches that differ between sheets, rolls and lines. */
#pragma once

#include "patterns/stock_form.h"

typedef struct {
  /* The default time limit allows a second for so many orders; or so many, if stock is chosen too.
   */
  double orders_a_second, orders_a_second_choosing;
  unsigned most_sizes; /* in one LP, whose time grows faster than the square of its rows */
  double root_share;   /* of the work on material that the first LP may take */
  int patience; /* milliseconds for each pair of orders, that a search waits for less material */
  int items_a_column;  /* pricing asks for one more pattern for so many orders */
  double least_change; /* what changing every run of a plan must save, in cost scales */

  /* What a run counts as where setups are free: a share of a mean run's material, or of the least
   * step in cost. The one says what is equal material where a further run can nearly always save
   * part of a chop; the other is too little to buy a run with a sheet. */
  double token_of_run, token_of_step;
  int free_setups_work; /* milliseconds a run, spent on setups that no rule asks to save */

  int trade_work;       /* and on what fewer would cost */
  double least_pass;    /* milliseconds a run, that annealing needs to settle at one price */
  int most_ruined;      /* runs, in a small step of ruin and recreate */
  int beam_runs;        /* the beam's width times the runs that it replaces */
  double least_sharing; /* chance that a ruin goes on to a run which shares an order */
  double run_doubt;     /* the most by which the beam underrates the runs to come, as a share */
  double scatter;       /* the most by which it rates them differently from order to order */
  double markup, markup_span; /* on the material to come, as a share of the price of the runs */
  int quick_replacements;     /* tries of two or three runs, before the advice ruins more */
  bool rugged; /* amounts are too coarse to slide from plan to plan, so the search must jump */
} Tuning;

const Tuning *tuning_for(const StockForm *form);
