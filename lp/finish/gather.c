/* Pieces move from the emptiest sheet into the waste of a few others, and the generator then clears
 * as much of its end as it can. */
#include "lp/finish/gather.h"

#include "model/plant/remnants.h"

enum { MOST_HELPERS = 6, MOST_PIECES_MOVED = 400 };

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

/* The material's run that wastes most of a sheet, a long run counting for less with `thrifty`. */
static Run *most_wasteful(const Job *job, const Runs *runs, int group, bool thrifty) {
  Run *best = NULL;
  double most = 0;
  EACH_RUN (run, runs) {
    if (run->amount == 0 || pattern_group(job, run->pattern) != group)
      continue;
    double waste = pattern_waste(job, run->pattern) / (thrifty && run->amount > 1 ? 2 : 1);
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
    items[k] = (Item){content.order, problem->demands[content.order].worth, .limit = content.count};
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
  gathering->emptiest = problem_reduce(problem, emptiest, left);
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
  if (gathering.emptiest && problem->generator->clear_end &&
      gathering.emptiest->n_pieces <= MOST_PIECES_MOVED)
    problem->generator->clear_end(problem->job, &gathering.emptiest, gathering.helpers, axis,
                                  search->random, &search->effort);
  for (guint h = 0; h < gathering.helpers->len; h++)
    runs_append(runs, gathering.helpers->pdata[h], 1, 0);
  /* First, so that its layout is the one kept if another run gives the same pieces. */
  if (gathering.emptiest)
    g_array_prepend_vals(runs, &(Run){.pattern = pattern_ref(gathering.emptiest), .amount = sheets},
                         1);
  runs_merge(runs);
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

    double area = 0;
    g_autoptr(Runs) tried = gather(search, start, group, way >= 2, way % 2, &area);
    Score score = score_of(problem, &search->terms, tried);
    if (area <= largest * (tried->len > runs->len ? WORTH_HELPERS : 1) ||
        score_cheaper(&start_score, &score))
      continue;
    largest = area;
    g_array_set_size(runs, 0);
    runs_extend(runs, tried);
  }
}

static void gather_part(Search *search, Part *part, const Pass *pass) {
  search->effort.allowed = heuristic_work(
      HEURISTIC_REMNANTS, part->share * (double)((const Allowance *)pass->data)->work);
  part->draft = runs_copy(search_best(search)->runs);
  for (int group = 0;
       group < part->problem->job->n_groups && search_turn_to(search, HEURISTIC_REMNANTS); group++)
    gather_material(search, part->draft, group);
}

/* By the usual score a remnant is worth nothing, so the drafts are taken as they are. */
void gather_remnants(Team *team, Allowance allowance) {
  team_share_by_orders(team);
  team_run_all(team,
               (Pass){.task = gather_part, .deadline = allowance.deadline, .data = &allowance});
  for (guint p = 0; p < team->parts->len; p++)
    runs_replace(&team_part(team, p)->best.runs, g_steal_pointer(&team_part(team, p)->draft));
}
