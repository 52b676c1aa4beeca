/* Pieces move from the emptiest sheet into the waste of a few others. Then that sheet is made ever
 * shorter, by bisection, for as long as repacking all of them still finds room for every piece. */
#include "lp/finish/gather.h"

#include "lp/finish/settle.h"
#include "model/plant/remnants.h"
#include "model/settle.h"

enum { MOST_HELPERS = 6, MOST_PIECES_MOVED = 400, HALVINGS = 7 };

#define WORK_FOR_A_TRY (6 * WORK_MILLISECOND)

/* What gathering on a sheet with the help of others must gain, for the setups that it may add. */
static const double WORTH_HELPERS = 1.1;

typedef struct {
  Search *search;
  Pattern *emptiest; /* NULL once it holds nothing */
  GPtrArray *helpers;
} Gathering;

static void gathering_clear(Gathering *gathering) {
  g_clear_pointer(&gathering->emptiest, pattern_unref);
  g_ptr_array_unref(gathering->helpers);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Gathering, gathering_clear)

double remnant_of_pattern(const Problem *problem, const Pattern *pattern) {
  if (!job_keeps_remnants(problem->job))
    return 0;
  g_autoptr(Pattern) finished = problem->generator->finish(problem->job, pattern);
  return pattern_largest_remnant(problem->job, finished);
}

static double waste_of(const Job *job, const Pattern *pattern) {
  return (1 - pattern_yield(job, pattern)) * job_stock_area(job, pattern->stock, 1);
}

/* The material's run that wastes most of a sheet, a long run counting for less with `thrifty`. */
static Run *most_wasteful(const Job *job, const Runs *runs, int group, bool thrifty) {
  Run *best = NULL;
  double most = 0;
  for (Run *run = runs_at(runs, 0); run < runs_at(runs, runs->len); run++) {
    if (run->amount == 0 || job->orders[run->pattern->contents[0].order].group != group)
      continue;
    double waste = waste_of(job, run->pattern) * (thrifty && run->amount > 1 ? 0.5 : 1);
    if (waste > most) {
      most = waste;
      best = run;
    }
  }
  return best;
}

static void drain_into(Gathering *gathering, guint helper) {
  const Problem *problem = gathering->search->problem;
  g_autoptr(Pattern) emptiest = gathering->emptiest;
  g_autoptr(Pattern) before = gathering->helpers->pdata[helper];
  g_autofree Item *items = g_new(Item, emptiest->n_contents);
  g_autofree int *left = g_new(int, emptiest->n_contents);
  for (int k = 0; k < emptiest->n_contents; k++) {
    Content content = emptiest->contents[k];
    items[k] = (Item){content.order, problem->demands[content.order].worth, content.count};
  }
  items_sort(items, emptiest->n_contents);
  Request request = {problem->job, items, emptiest->n_contents, .most = 1,
                     .effort = &gathering->search->effort};
  Pattern *after = gathering->helpers->pdata[helper] = problem->generator->top_up(&request, before);
  for (int k = 0; k < emptiest->n_contents; k++) {
    Content content = emptiest->contents[k];
    left[k] =
        content.count - pattern_count(after, content.order) + pattern_count(before, content.order);
  }
  gathering->emptiest = pattern_reduce(problem->job, emptiest, left);
}

/* Tries to leave the last `spare` of the emptiest sheet along `axis` free. */
static bool repack_without(Gathering *gathering, int axis, Length spare) {
  Search *search = gathering->search;
  int real = gathering->emptiest->stock, shorter = search->problem->n_stocks;
  g_autoptr(Job) job = job_copy(search->problem->job);
  Stock stock = stock_copy(&job->stocks[real]);
  *(axis == AXIS_X ? &stock.length : &stock.width) -= spare;
  job_add_stock(job, stock);
  job->rules.first_cut = axis == AXIS_X ? FIRST_CUT_WIDTH : FIRST_CUT_LENGTH;
  g_autoptr(GPtrArray) sheets = patterns_new();
  patterns_extend(sheets, gathering->helpers);
  g_ptr_array_add(sheets, pattern_new(&(Pattern){.stock = shorter, .first_axis = axis}));
  int64_t allowed = effort_narrow(&search->effort, WORK_FOR_A_TRY);
  bool packed = search->problem->generator->repack(job, sheets, gathering->emptiest, search->random,
                                                   &search->effort);
  search->effort.allowed = allowed;
  if (!packed)
    return false;
  g_clear_pointer(&gathering->emptiest, pattern_unref);
  g_ptr_array_set_size(gathering->helpers, 0);
  for (guint s = 0; s < sheets->len; s++) {
    Pattern sketch = *(const Pattern *)sheets->pdata[s];
    if (sketch.stock != shorter) {
      g_ptr_array_add(gathering->helpers, pattern_ref(sheets->pdata[s]));
      continue;
    }
    sketch.stock = real;
    gathering->emptiest = pattern_new(&sketch);
  }
  return true;
}

static void shorten(Gathering *gathering, int axis) {
  const Job *job = gathering->search->problem->job;
  int stock = gathering->emptiest->stock;
  double waste = waste_of(job, gathering->emptiest);
  for (guint h = 0; h < gathering->helpers->len; h++)
    waste += waste_of(job, gathering->helpers->pdata[h]);
  Length low = 0, high = MIN(job_usable(job, stock, axis),
                             (Length)(waste / (double)job_usable(job, stock, 1 - axis)));
  for (int step = 0; step < HALVINGS && gathering->emptiest && !search_over(gathering->search);
       step++) {
    Length middle = (low + high) / 2;
    *(repack_without(gathering, axis, middle) ? &low : &high) = middle;
  }
}

/* Returns new runs, and the area of their remnant. Alone, all the sheets of the run change alike.
 */
static Runs *gather(Search *search, const Runs *before, int group, bool helped, int axis,
                    double *area) {
  const Problem *problem = search->problem;
  Runs *runs = runs_copy(before);
  Run *run = most_wasteful(problem->job, runs, group, false);
  g_auto(Gathering) gathering = {search, pattern_ref(run->pattern), patterns_new()};
  int64_t sheets = helped ? 1 : run->amount;
  run->amount -= sheets;
  for (int pieces = run->pattern->n_pieces; helped && gathering.helpers->len < MOST_HELPERS;) {
    run = most_wasteful(problem->job, runs, group, true);
    pieces += run ? run->pattern->n_pieces : 0;
    if (!run || pieces > MOST_PIECES_MOVED)
      break;
    run->amount--;
    g_ptr_array_add(gathering.helpers, pattern_ref(run->pattern));
  }
  for (guint h = 0; h < gathering.helpers->len && gathering.emptiest; h++)
    drain_into(&gathering, h);
  if (gathering.emptiest && problem->generator->repack &&
      gathering.emptiest->n_pieces <= MOST_PIECES_MOVED)
    shorten(&gathering, axis);
  for (guint h = 0; h < gathering.helpers->len; h++)
    runs_append(runs, gathering.helpers->pdata[h], 1, 0);
  /* First, so that its layout is the one kept if another run gives the same pieces. */
  if (gathering.emptiest)
    g_array_prepend_vals(runs, &(Run){.pattern = pattern_ref(gathering.emptiest), .amount = sheets},
                         1);
  settle_merge(runs);
  *area = gathering.emptiest ? remnant_of_pattern(problem, gathering.emptiest) : G_MAXDOUBLE;
  return runs;
}

static void gather_material(Search *search, Runs *runs, int group) {
  const Problem *problem = search->problem;
  const Run *emptiest = most_wasteful(problem->job, runs, group, false);
  if (!emptiest)
    return;
  g_autoptr(Runs) start = runs_copy(runs);
  Score start_score = score_of(problem, &search->terms, start);
  double largest = remnant_of_pattern(problem, emptiest->pattern);
  for (int way = 0; way < 4 && !search_over(search); way++) {
    int axis = way % 2;
    if (!rules_allow_first_axis(&problem->job->rules, axis))
      continue;
    double area = 0;
    g_autoptr(Runs) tried = gather(search, start, group, way >= 2, axis, &area);
    Score score = score_of(problem, &search->terms, tried);
    if (area <= largest * (tried->len > runs->len ? WORTH_HELPERS : 1) ||
        score_cheaper(&start_score, &score))
      continue;
    largest = area;
    g_array_set_size(runs, 0);
    for (guint r = 0; r < tried->len; r++)
      runs_append(runs, runs_at(tried, r)->pattern, runs_at(tried, r)->amount, 0);
  }
}

void gather_waste(Search *search, Runs *runs) {
  for (int group = 0; group < search->problem->job->n_groups; group++)
    gather_material(search, runs, group);
}
