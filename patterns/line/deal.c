/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) towards a goal: a cost a little below
 * the best so far. The energy is the worth of what orders lack or have too much of, and what the
 * cost is above the goal. A state with none is a better plan, and the goal moves on from it. */
#include "patterns/line/deal.h"

#include "patterns/line/hands.h"

#include "patterns/scramble.h"
#include <math.h>

/* Temperatures, in the cost of a mean strip. */
static const double HOT = 0.05, COLD = 0.004;

/* The goal lies up to this share below the best cost, and what is above it counts so many times. */
static const double STEP_DOWN = 0.004, OVER = 1.5;

/* Of one cooling, which chance makes up to four times as long. */
static const double STEPS_A_STRIP = 4000;

enum { SPARE_HANDS = 3, STEPS_BETWEEN_LOOKS = 1024, WORK_A_STEP = 60, NEAR = 4 };

typedef struct {
  Hands *hands;
  uint64_t random;
  int *by_size, n_orders; /* those that are wanted, the smallest first */
  int *stocks, n_stocks;  /* those on hand */
  int64_t goal;
  Hand *best;
  Sums best_sums;
  bool improved;
} Dealer;

static inline double chance(Dealer *dealer) {
  return ldexp((double)(scramble_draw(&dealer->random) >> 11), -53);
}

static inline Hand *any_hand(Dealer *dealer) {
  return &dealer->hands->all[scramble_pick(&dealer->random, dealer->hands->n)];
}

/* How many orders are no larger. */
static int count_within(const Dealer *dealer, Length room) {
  int low = 0, high = dealer->n_orders;
  while (low < high) {
    int middle = (low + high) / 2;
    if (dealer->hands->accounts[dealer->by_size[middle]].size <= room)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static inline int64_t surplus_of(const Dealer *dealer, int order) {
  const Account *account = &dealer->hands->accounts[order];
  return account->made - account->want.target;
}

/* Adds a strip that fits, if there is one: of the few largest, or of any. Of two it takes the order
 * that needs it more. */
static bool add_strip(Dealer *dealer, Hand *hand, bool tight) {
  int fitting = count_within(dealer, hands_room(dealer->hands, hand));
  if (fitting == 0)
    return false;
  int among = tight ? MIN(fitting, NEAR) : fitting;
  int order = dealer->by_size[fitting - 1 - scramble_pick(&dealer->random, among)],
      other = dealer->by_size[fitting - 1 - scramble_pick(&dealer->random, among)];
  return hands_put(dealer->hands, hand,
                   surplus_of(dealer, other) < MIN(0, surplus_of(dealer, order)) ? other : order);
}

static void change_strips(Dealer *dealer, Hand *hand) {
  for (int out = scramble_pick(&dealer->random, 3); out > 0 && hand->n > 0; out--)
    hands_drop(dealer->hands, hand, scramble_pick(&dealer->random, hand->n));
  for (int in = scramble_pick(&dealer->random, 3); in > 0; in--)
    add_strip(dealer, hand, in == 1 && scramble_pick(&dealer->random, 2));
}

/* Returns false, before any change, if the strips do not fit. */
static bool trade_strips(Dealer *dealer, Hand *first, Hand *second) {
  Hands *hands = dealer->hands;
  Hand *both[] = {first, second};
  int places[2][2],
      counts[2] = {1 + (scramble_pick(&dealer->random, 3) == 0), scramble_pick(&dealer->random, 4)},
      orders[2][2];
  Length gain = 0;
  counts[1] = (counts[1] + 1) / 2;
  for (int h = 0; h < 2; h++) {
    counts[h] = MIN(counts[h], both[h]->n);
    places[h][0] = scramble_pick(&dealer->random, both[h]->n);
    places[h][1] = scramble_pick(&dealer->random, both[h]->n);
    counts[h] -= counts[h] == 2 && places[h][0] <= places[h][1];
    for (int k = 0; k < counts[h]; k++)
      gain += (h ? 1 : -1) * hands->accounts[both[h]->orders[places[h][k]]].size;
  }
  if (gain > hands_room(hands, first) || -gain > hands_room(hands, second))
    return false;
  for (int h = 0; h < 2; h++) {
    hands_open(hands, both[h]);
    for (int k = 0; k < counts[h]; k++)
      orders[h][k] = hands_drop(hands, both[h], places[h][k]);
  }
  for (int h = 0; h < 2; h++)
    for (int k = 0; k < counts[h]; k++)
      hands_put(hands, both[!h], orders[h][k]);
  if (scramble_pick(&dealer->random, 2))
    add_strip(dealer, both[gain > 0], true);
  return true;
}

static void fill_hand(Dealer *dealer, Hand *hand) {
  while (add_strip(dealer, hand, false))
    continue;
}

/* With another hand's, or with one that none has. */
static void change_stock(Dealer *dealer, Hand *hand, Hand *other) {
  Hands *hands = dealer->hands;
  int own = hand->stock, stock = dealer->stocks[scramble_pick(&dealer->random, dealer->n_stocks)];
  hands_open(hands, hand);
  if (hands->spare[stock] == 0 && other != hand) {
    hands_open(hands, other);
    stock = other->stock;
    hands_restock(hands, other, own);
  }
  hands_restock(hands, hand, stock);
  if (hand->n == 0)
    fill_hand(dealer, hand);
  else if (scramble_pick(&dealer->random, 2))
    add_strip(dealer, hand, true);
}

static inline int64_t energy_of(const Dealer *dealer, const Sums *sums) {
  return sums->lack + sums->flaw + (int64_t)(OVER * (double)MAX(0, sums->cost - dealer->goal));
}

static void set_goal(Dealer *dealer) {
  double share = STEP_DOWN * pow(chance(dealer), 2);
  dealer->goal = dealer->best_sums.lack + dealer->best_sums.flaw > 0
                     ? INT64_MAX / 4
                     : (int64_t)((double)dealer->best_sums.cost * (1 - share)) - 1;
}

static void note_if_best(Dealer *dealer) {
  const Sums *sums = &dealer->hands->sums, *best = &dealer->best_sums;
  bool better = best->flaw > 0 || sums->lack < best->lack ||
                (sums->lack == best->lack && sums->cost < best->cost);
  if (sums->flaw > 0 || !better)
    return;
  memcpy(dealer->best, dealer->hands->all, (size_t)dealer->hands->n * sizeof(Hand));
  dealer->best_sums = *sums;
  dealer->improved = true;
  if (sums->cost <= dealer->goal)
    set_goal(dealer);
}

static void step(Dealer *dealer, double temperature) {
  Hands *hands = dealer->hands;
  Hand *hand = any_hand(dealer), *other = any_hand(dealer);
  int kind = scramble_pick(&dealer->random, 16);
  if (kind == 0) {
    change_stock(dealer, hand, other);
  } else if (kind < 7 && hand->n > 0) {
    hands_open(hands, hand);
    change_strips(dealer, hand);
  } else if (hand == other || hand->n == 0 || other->n == 0 || !trade_strips(dealer, hand, other)) {
    return;
  }
  bool enough = hands_close(hands);
  double rise = (double)(energy_of(dealer, &hands->sums) - energy_of(dealer, &hands->kept));
  if (!enough ||
      (rise > 0 && (rise > 20 * temperature || chance(dealer) > exp(-rise / temperature)))) {
    hands_take_back(hands);
    return;
  }
  hands_keep(hands);
  note_if_best(dealer);
}

/* Small steps seldom change how many units are used. So a few are given up, and others are filled
 * until the cost is near the goal again. */
static void shake(Dealer *dealer) {
  Hands *hands = dealer->hands;
  hands_restore(hands, dealer->best);
  int64_t cost = hands->sums.cost;
  for (int out = scramble_pick(&dealer->random, 4); out > 0; out--) {
    Hand *hand = any_hand(dealer);
    hands_open(hands, hand);
    while (hand->n > 0)
      hands_drop(hands, hand, 0);
    hands_close(hands);
    hands_keep(hands);
  }
  for (Hand *hand = hands->all; hand < hands->all + hands->n; hand++) {
    int stock = dealer->stocks[scramble_pick(&dealer->random, dealer->n_stocks)];
    for (int tries = 0; tries < dealer->n_stocks && hands->spare[stock] == 0; tries++)
      stock = dealer->stocks[scramble_pick(&dealer->random, dealer->n_stocks)];
    if (hand->n > 0 || hands->sums.cost + hands->costs[stock] / 2 > cost)
      continue;
    hands_open(hands, hand);
    hand->stock = stock;
    fill_hand(dealer, hand);
    (hands_close(hands) ? hands_keep : hands_take_back)(hands);
  }
}

static void anneal(Dealer *dealer, Effort *effort) {
  const Hands *hands = dealer->hands;
  double strips = 0, cost = 0;
  for (const Hand *hand = hands->all; hand < hands->all + hands->n; hand++) {
    strips += hand->n;
    cost += hand->n > 0 ? (double)hands->costs[hand->stock] : 0;
  }
  double mean = strips > 0 ? cost / strips : (double)hands->costs[dealer->stocks[0]];
  double steps = MIN(STEPS_A_STRIP * (strips + 1) * pow(4, chance(dealer)),
                     (double)(effort->allowed - effort->spent) / WORK_A_STEP);
  int64_t looks = 1 + (int64_t)steps / STEPS_BETWEEN_LOOKS;
  set_goal(dealer);
  for (int64_t look = 0; look < looks && !effort_over(effort); look++) {
    double temperature = (1 + mean) * HOT * pow(COLD / HOT, (double)look / (double)looks);
    for (int s = 0; s < STEPS_BETWEEN_LOOKS; s++)
      step(dealer, temperature);
    effort->spent += (int64_t)STEPS_BETWEEN_LOOKS * WORK_A_STEP;
  }
}

static int by_size(const void *a, const void *b, void *accounts) {
  Length first = ((const Account *)accounts)[*(const int *)a].size,
         second = ((const Account *)accounts)[*(const int *)b].size;
  return (first > second) - (first < second);
}

Runs *deal_strips(const Deal *deal, const Runs *start) {
  const Job *job = deal->job;
  g_autoptr(Hands) hands = hands_new(deal, start, SPARE_HANDS);
  if (!hands)
    return NULL;
  g_autofree int *orders = g_new(int, job->n_orders + 1);
  g_autofree int *stocks = g_new(int, job->n_stocks + 1);
  g_autofree Hand *best = g_memdup2(hands->all, (size_t)hands->n * sizeof(Hand));
  Dealer dealer = {hands,        (uint64_t)g_rand_int(deal->random) << 32 | 1,
                   orders,       .stocks = stocks,
                   .best = best, .best_sums = hands->sums};
  for (int i = 0; i < job->n_orders; i++)
    if (deal->wants[i].max > 0)
      orders[dealer.n_orders++] = i;
  for (int s = 0; s < job->n_stocks; s++)
    if (deal->on_hand[s] > 0)
      stocks[dealer.n_stocks++] = s;
  g_qsort_with_data(orders, dealer.n_orders, sizeof *orders, by_size, hands->accounts);
  while (dealer.n_stocks > 0 && !effort_over(deal->effort)) {
    shake(&dealer);
    anneal(&dealer, deal->effort);
  }
  return dealer.improved ? hands_runs(hands, best) : NULL;
}
