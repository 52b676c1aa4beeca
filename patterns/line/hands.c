#include "patterns/line/hands.h"

#include "model/plant/fit.h"
#include "patterns/line/row.h"

#include <float.h>
#include <math.h>

/* In the dearest unit of stock. */
static const double GRAINS = 1e9;

/* A fault counts however small it is, and none for so much that a sum could overflow. */
static inline int64_t fault_of(double worth, int64_t pieces) {
  return pieces > 0 ? 1 + (int64_t)MIN(worth * (double)pieces, 1e4 * GRAINS) : 0;
}

static inline void count_order(Sums *sums, const Account *account, int sign) {
  const Want *want = &account->want;
  if (account->made >= want->target) {
    sums->flaw += sign * fault_of(want->worth, account->made - want->max);
    return;
  }
  sums->lack += sign * fault_of(want->worth, want->min - account->made);
  sums->cost += sign * fault_of(want->charge, want->target - MAX(account->made, want->min));
}

static inline void make(Hands *hands, int order, int pieces) {
  Account *account = &hands->accounts[order];
  count_order(&hands->sums, account, -1);
  account->made += pieces;
  count_order(&hands->sums, account, 1);
  hands->changes[hands->n_changes++] = (Content){order, pieces};
}

static inline void count_hand(Hands *hands, const Hand *hand, int sign) {
  const RowRule *rule = &hands->rules[hand->stock];
  if (hand->n == 0)
    return;
  int64_t cost = hands->costs[hand->stock];
  Length short_by = rule->least - (hand->size - hand->n * rule->kerf);
  hands->spare[hand->stock] -= sign;
  hands->sums.cost += sign * cost;
  if (short_by > 0)
    hands->sums.flaw += sign * fault_of(GRAINS / (double)rule->room, short_by);
}

static inline void copy_hand(Hand *to, const Hand *from) {
  memcpy(to, from, offsetof(Hand, orders) + (size_t)from->n * sizeof *from->orders);
}

void hands_open(Hands *hands, Hand *hand) {
  hands->places[hands->n_saved] = hand;
  copy_hand(&hands->saved[hands->n_saved++], hand);
}

static bool has_too_many_kinds(const Hand *hand, int order, int most) {
  int kinds = 1;
  for (int p = 0; p < hand->n; p++) {
    int q = 0;
    while (hand->orders[q] != hand->orders[p])
      q++;
    kinds += q == p && hand->orders[p] != order;
  }
  return kinds > most;
}

bool hands_put(Hands *hands, Hand *hand, int order) {
  const RowRule *rule = &hands->rules[hand->stock];
  const Order *orders = hands->job->orders;
  int lot = hands_lot(hands, hand->stock, order);
  if (lot == 0 || hands->accounts[order].size > hands_room(hands, hand) ||
      hand->n == rule->most_bands ||
      (hands->job->n_groups > 1 && hand->n > 0 &&
       orders[hand->orders[0]].group != orders[order].group) ||
      (rule->most_kinds > 0 && hand->n >= rule->most_kinds &&
       has_too_many_kinds(hand, order, rule->most_kinds)))
    return false;
  hand->orders[hand->n++] = order;
  hand->size += hands->accounts[order].size;
  make(hands, order, lot);
  return true;
}

int hands_drop(Hands *hands, Hand *hand, int place) {
  int order = hand->orders[place];
  hand->orders[place] = hand->orders[--hand->n];
  hand->size -= hands->accounts[order].size;
  make(hands, order, -hands_lot(hands, hand->stock, order));
  return order;
}

bool hands_restock(Hands *hands, Hand *hand, int stock) {
  Hand before;
  copy_hand(&before, hand);
  while (hand->n > 0)
    hands_drop(hands, hand, 0);
  hand->stock = stock;
  for (int p = 0; p < before.n; p++)
    hands_put(hands, hand, before.orders[p]);
  return hand->n == before.n;
}

static void count_changed(Hands *hands, int sign) {
  for (int h = 0; h < hands->n_saved; h++) {
    count_hand(hands, &hands->saved[h], -sign);
    count_hand(hands, hands->places[h], sign);
  }
}

bool hands_close(Hands *hands) {
  count_changed(hands, 1);
  bool enough = true;
  for (int h = 0; h < hands->n_saved; h++)
    enough = enough && hands->spare[hands->places[h]->stock] >= 0;
  return enough;
}

void hands_keep(Hands *hands) {
  hands->kept = hands->sums;
  hands->n_changes = hands->n_saved = 0;
}

void hands_take_back(Hands *hands) {
  count_changed(hands, -1);
  for (int c = 0; c < hands->n_changes; c++)
    hands->accounts[hands->changes[c].order].made -= hands->changes[c].count;
  for (int h = 0; h < hands->n_saved; h++)
    copy_hand(hands->places[h], &hands->saved[h]);
  hands->sums = hands->kept;
  hands_keep(hands);
}

static void deal_as(Hands *hands, Hand *hand, const Hand *model) {
  hands_open(hands, hand);
  while (hand->n > 0)
    hands_drop(hands, hand, 0);
  hand->stock = model->stock;
  for (int p = 0; p < model->n; p++)
    hands_put(hands, hand, model->orders[p]);
  hands_close(hands);
  hands_keep(hands);
}

void hands_restore(Hands *hands, const Hand *copy) {
  for (int h = 0; h < hands->n; h++)
    deal_as(hands, &hands->all[h], &copy[h]);
}

static void take_terms(Hands *hands, const Deal *deal) {
  const Job *job = deal->job;
  double dearest = DBL_MIN;
  for (int s = 0; s < job->n_stocks; s++)
    dearest = MAX(dearest, deal->costs[s]);
  for (int s = 0; s < job->n_stocks; s++) {
    RowRule *rule = &hands->rules[s];
    *rule = row_rule(job, s);
    rule->most_bands = rule->most_bands ? MIN(rule->most_bands, MOST_IN_A_HAND) : MOST_IN_A_HAND;
    hands->costs[s] = llround(deal->costs[s] / dearest * GRAINS);
    hands->spare[s] = deal->on_hand[s];
    for (int i = 0; i < job->n_orders && deal->on_hand[s] > 0; i++)
      if (deal->wants[i].max > 0 && job_fits(job, i, s))
        hands->lots[(size_t)s * (size_t)job->n_orders + (size_t)i] = (int)job_lot(job, s, i);
  }
  for (int i = 0; i < job->n_orders; i++) {
    Account *account = &hands->accounts[i];
    *account = (Account){deal->wants[i], job->orders[i].length + job->rules.kerf, 0};
    account->want.worth *= GRAINS / dearest;
    account->want.charge *= GRAINS / dearest;
    count_order(&hands->sums, account, 1);
  }
  hands_keep(hands);
}

Hands *hands_new(const Deal *deal, const Runs *runs, int more) {
  const Job *job = deal->job;
  int n = more;
  EACH_RUN (run, runs)
    n += (int)run->amount;
  g_autoptr(Hands) hands = g_new(Hands, 1);
  *hands = (Hands){job,
                   g_new0(Hand, n),
                   n,
                   g_new0(Account, job->n_orders),
                   g_new0(int, (size_t)job->n_stocks *(size_t)job->n_orders),
                   g_new0(RowRule, job->n_stocks),
                   g_new(int64_t, job->n_stocks),
                   .spare = g_new(int64_t, job->n_stocks)};
  take_terms(hands, deal);
  deal->effort->spent += 10 * (int64_t)job->n_stocks * job->n_orders;
  Hand *hand = hands->all;
  EACH_RUN (run, runs) {
    Hand model = {.stock = run->pattern->stock, .n = run->pattern->n_pieces};
    if (model.n > MOST_IN_A_HAND)
      return NULL;
    for (int p = 0; p < model.n; p++)
      model.orders[p] = run->pattern->pieces[p].order;
    for (int64_t unit = 0; unit < run->amount; unit++)
      deal_as(hands, hand++, &model);
  }
  return g_steal_pointer(&hands);
}

void hands_free(Hands *hands) {
  void *arrays[] = {hands->all,   hands->accounts, hands->lots, hands->rules,
                    hands->costs, hands->spare,    hands};
  for (size_t a = 0; a < G_N_ELEMENTS(arrays); a++)
    g_free(arrays[a]);
}

Runs *hands_runs(const Hands *hands, const Hand *copy) {
  Runs *runs = runs_new();
  for (const Hand *hand = copy; hand < copy + hands->n; hand++) {
    g_autoptr(Pattern) pattern =
        hand->n > 0 ? row_pattern(hands->job, hand->stock, hand->orders, hand->n) : NULL;
    if (pattern)
      runs_append(runs, pattern, 1, 0);
  }
  runs_merge(runs);
  return runs;
}
