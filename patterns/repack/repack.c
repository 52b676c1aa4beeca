/* Goal-driven ruin and recreate, after Gardeyn and Wauters, "A goal-driven ruin and recreate
 * heuristic for the 2D variable-sized bin packing problem with guillotine constraints" (2022): with
 * the sheets fixed, take a few slices out and put the loose pieces back, each where it spoils the
 * least of a large offcut, until none is left over. A piece that stays out grows in weight, so that
 * in time others make way for it. */
#include "patterns/repack/repack.h"

#include <math.h>

#include "patterns/repack/slice_tree.h"

enum { MOST_REMOVALS = 4, OVERLOOKS_ONE_IN = 30 };

static const double WEIGHT_GAIN = 0.0005; /* of a piece's area, for each step that it stays out */
static const double TEMPERATURE = 0.03;   /* of an average piece's area */
static const double OFFCUT_WORTH = 0.3;   /* of an offcut as large as the sheet, against a piece */

typedef struct {
  Length size[2];
  bool may_turn;
  double area, weight, rank;
} LoosePiece;

typedef struct {
  const Job *job;
  GRand *random;
  Effort *effort;
  GArray *items, *orders;
  int n_sheets;
  SliceTree *trees, *saved; /* `saved` holds the sheets as they were before this step ... */
  bool *touched;            /* ... where it has changed them */
  GArray *loose, *left_over;
  Length smallest;
  bool snug; /* how places are weighed in this step */
  double sheet_area, mean_area;
} Packer;

static LoosePiece *item_at(const Packer *packer, int index) {
  return &g_array_index(packer->items, LoosePiece, index);
}

static void add_items(Packer *packer, const Pattern *pattern) {
  const Job *job = packer->job;
  for (const Piece *piece = pattern->pieces; piece < pattern->pieces + pattern->n_pieces; piece++) {
    const Order *order = &job->orders[piece->order];
    LoosePiece item = {{order->length + job->rules.kerf, order->width + job->rules.kerf},
                       .may_turn = order->rotate && order->length != order->width};
    item.weight = item.area = area_of(item.size[0], item.size[1]);
    packer->smallest = MIN(packer->smallest, MIN(item.size[0], item.size[1]));
    packer->mean_area += (item.area - packer->mean_area) / (packer->items->len + 1);
    g_array_append_val(packer->items, item);
    g_array_append_vals(packer->orders, &piece->order, 1);
  }
}

static SliceTree *touch(Packer *packer, int sheet) {
  if (!packer->touched[sheet])
    slice_tree_copy(&packer->saved[sheet], &packer->trees[sheet]);
  packer->touched[sheet] = true;
  packer->effort->spent += 60 + 20 * (int64_t)packer->trees[sheet].slices->len;
  return &packer->trees[sheet];
}

static int pick(Packer *packer, int n) {
  return (int)((uint64_t)g_rand_int(packer->random) * (uint64_t)n >> 32);
}

static void ruin(Packer *packer) {
  const Rules *rules = &packer->job->rules;
  for (int removals = 1 + pick(packer, MOST_REMOVALS), sheet = 0, done = 0; done < removals;
       done++) {
    if (done == 0 || pick(packer, 3) > 0) {
      int first = pick(packer, packer->n_sheets), second = pick(packer, packer->n_sheets);
      sheet = done % 2 && packer->trees[second].offcut_value > packer->trees[first].offcut_value
                  ? second
                  : first;
    }
    SliceTree *tree = touch(packer, sheet);
    slice_tree_remove(tree, pick(packer, (int)tree->slices->len), packer->loose);
    int axis = pick(packer, 2);
    if (tree->slices->len == 1 &&
        (rules->stages == STAGES_ANY || rules_allow_first_axis(rules, axis)))
      tree->region.axis = axis;
    slice_tree_survey(tree, packer->smallest);
  }
}

/* INFINITY if the piece cannot go there. Otherwise what the offcut loses, by the square of its
 * area; or if `snug`, the slivers that the piece leaves, which suits sheets of many small pieces.
 */
static inline double spoilage(const Place *place, Length along, Length across, bool snug) {
  int axis = place->axis;
  if (along > place->utmost[axis] || across > place->utmost[1 - axis] ||
      (place->exactly && across != place->exactly))
    return INFINITY;
  Length length = along <= place->room[axis] ? place->room[axis] : place->utmost[axis];
  Length width = across <= place->room[1 - axis] ? place->room[1 - axis] : place->utmost[1 - axis];
  double whole = area_of(length, width), beyond = area_of(length - along, width),
         beside = area_of(along, width - across);
  if (!snug)
    return whole * whole - beyond * beyond - beside * beside;
  if (place->slice == 0) /* a new strip, which others are likely to fill in part */
    return 0.3 * area_of(along, across);
  return 0.7 * beside + area_of(MAX(0, across - place->room[1 - axis]), length) + 0.02 * whole;
}

static bool put_back(Packer *packer, int index) {
  const LoosePiece *item = item_at(packer, index);
  const Place *best = NULL;
  double least = INFINITY;
  int best_sheet = 0, best_turn = 0;
  for (int sheet = 0; sheet < packer->n_sheets; sheet++) {
    const GArray *places = packer->trees[sheet].places;
    for (const Place *place = (const Place *)(void *)places->data;
         place < &g_array_index(places, Place, places->len); place++)
      for (int turn = 0; turn <= item->may_turn; turn++) {
        double cost = spoilage(place, item->size[place->axis ^ turn],
                               item->size[1 ^ place->axis ^ turn], packer->snug);
        /* Now and then the best place is overlooked, or the same steps would repeat. */
        if (cost < least && (!best || pick(packer, OVERLOOKS_ONE_IN) > 0)) {
          least = cost;
          best = place;
          best_sheet = sheet;
          best_turn = turn;
        }
      }
    packer->effort->spent += 3 + (2 + 2 * item->may_turn) * (int64_t)places->len;
  }
  if (!best)
    return false;
  Place place = *best;
  SliceTree *tree = touch(packer, best_sheet);
  slice_tree_insert(tree, place, index, (Length[]){item->size[best_turn], item->size[!best_turn]},
                    best_turn);
  slice_tree_survey(tree, packer->smallest);
  return true;
}

static int by_rank(const void *a, const void *b, void *packer) {
  double first = item_at(packer, *(const int *)a)->rank,
         second = item_at(packer, *(const int *)b)->rank;
  return (first < second) - (first > second);
}

/* Leaves in `loose` the pieces that found no place, and gives up once they weigh over `most`. */
static double recreate(Packer *packer, double most) {
  int *loose = (int *)(void *)packer->loose->data, manner = pick(packer, 4);
  guint left = 0;
  packer->snug = pick(packer, (int)(packer->sheet_area / packer->mean_area) + 8) >= 10;
  for (guint i = 0; i < packer->loose->len; i++) {
    LoosePiece *item = item_at(packer, loose[i]);
    item->rank =
        (manner < 2 ? item->weight : (double)item->size[manner - 2] * sqrt(sqrt(item->weight))) *
        (1 + 0.6 * g_rand_double(packer->random));
  }
  g_array_sort_with_data(packer->loose, by_rank, packer);
  double weight = 0;
  for (guint i = 0; i < packer->loose->len && weight <= most; i++)
    if (!put_back(packer, loose[i])) {
      weight += item_at(packer, loose[i])->weight;
      loose[left++] = loose[i];
    }
  packer->effort->spent += 60 * (int64_t)packer->loose->len;
  g_array_set_size(packer->loose, left);
  return weight;
}

static void step(Packer *packer) {
  double before = 0;
  for (guint i = 0; i < packer->left_over->len; i++) {
    LoosePiece *item = item_at(packer, g_array_index(packer->left_over, int, i));
    item->weight += WEIGHT_GAIN * item->area;
    before += item->weight;
  }
  before -= TEMPERATURE * packer->mean_area * log(1 - g_rand_double(packer->random));
  g_array_append_vals(g_array_set_size(packer->loose, 0), packer->left_over->data,
                      packer->left_over->len);
  ruin(packer);
  double after = recreate(packer, before + packer->mean_area);
  bool complete = after <= before + packer->mean_area;
  for (int sheet = 0; sheet < packer->n_sheets; sheet++)
    if (packer->touched[sheet])
      after -= OFFCUT_WORTH *
               (packer->trees[sheet].offcut_value - packer->saved[sheet].offcut_value) /
               packer->sheet_area;
  bool accepted = complete && (after <= before || packer->loose->len == 0);
  for (int sheet = 0; sheet < packer->n_sheets; sheet++) {
    if (packer->touched[sheet] && !accepted) {
      SliceTree tried = packer->trees[sheet];
      packer->trees[sheet] = packer->saved[sheet];
      packer->saved[sheet] = tried;
    }
    packer->touched[sheet] = false;
  }
  if (accepted)
    g_array_append_vals(g_array_set_size(packer->left_over, 0), packer->loose->data,
                        packer->loose->len);
}

bool repack_sheets(const Job *job, GPtrArray *sheets, const Pattern *extra, GRand *random,
                   Effort *effort) {
  int n = (int)sheets->len;
  g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(LoosePiece));
  g_autoptr(GArray) orders = g_array_new(FALSE, FALSE, sizeof(int));
  g_autoptr(GArray) loose = g_array_new(FALSE, FALSE, sizeof(int));
  g_autoptr(GArray) left_over = g_array_new(FALSE, FALSE, sizeof(int));
  g_autofree SliceTree *trees = g_new0(SliceTree, 2 * (size_t)n);
  g_autofree bool *touched = g_new0(bool, n);
  Packer packer = {job,   random,    effort,  items, orders,    n,
                   trees, trees + n, touched, loose, left_over, .smallest = LONGEST_SIZE};
  packer.sheet_area = job_stock_area(job, extra->stock, 1);
  add_items(&packer, extra);
  for (int item = 0; item < extra->n_pieces; item++)
    g_array_append_val(left_over, item);
  for (int sheet = 0; sheet < n; sheet++) {
    slice_tree_init(&trees[sheet]);
    slice_tree_init(&trees[n + sheet]);
    slice_tree_read(&trees[sheet], job, sheets->pdata[sheet], (int)items->len);
    add_items(&packer, sheets->pdata[sheet]);
  }
  for (int sheet = 0; sheet < n; sheet++)
    slice_tree_survey(&trees[sheet], packer.smallest);
  effort->spent += 1500 * (int64_t)items->len;
  while (left_over->len > 0 && !effort_over(effort))
    step(&packer);
  if (left_over->len == 0)
    g_ptr_array_set_size(sheets, 0);
  for (int t = 0; t < 2 * n; t++) {
    Pattern *pattern = t < n && left_over->len == 0
                           ? slice_tree_pattern(&trees[t], job, (const int *)(void *)orders->data)
                           : NULL;
    if (pattern)
      g_ptr_array_add(sheets, pattern);
    slice_tree_clear(&trees[t]);
  }
  return left_over->len == 0;
}
