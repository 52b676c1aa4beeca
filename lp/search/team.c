#include "lp/search/team.h"

#include "lp/master/simplex.h"

#define PROGRESS_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

typedef struct {
  Part *part;
  int lane;
  Search search;
} Task;

typedef struct {
  const Pass *pass;
  Task *tasks;
  int n_tasks;
  atomic_int next;
  GMutex lock;
  GCond finished;
  int working; /* threads */
} Shift;

Team team_for(const Job *job, GPtrArray *parts, const Watch *watch) {
  int threads = job->rules.threads > 0 ? job->rules.threads : (int)MIN(g_get_num_processors(), 16);
  return (Team){parts,
                simplex_allows_threads() ? threads : 1,
                (guint32)job->rules.seed * 100003U,
                watch,
                false,
                false};
}

Allowance team_allowance(const Job *job, const Watch *watch) {
  bool slow = watch->chooses_stock || rules_weigh_widths(&job->rules) || job->rules.max_hours > 0;
  double orders_a_second = !job_on_rolls(job) ? 20 : slow ? 40 : 200;
  double seconds = job->rules.time_limit > 0 ? MIN(job->rules.time_limit, 1e6)
                                             : CLAMP(job->n_orders / orders_a_second, 10, 50);
  seconds *= watch->share > 0 ? watch->share : 1;
  int64_t span =
      watch->no_clock ? 365 * G_TIME_SPAN_DAY : (int64_t)(seconds * 0.99 * G_USEC_PER_SEC);
  return (Allowance){(int64_t)(seconds * WORK_SECOND), watch->started + span};
}

static void *work(void *data) {
  Shift *shift = data;
  for (int t = shift->next++; t < shift->n_tasks; t = shift->next++) {
    Task *task = &shift->tasks[t];
    shift->pass->task(&task->search, task->part, task->lane, shift->pass);
  }
  simplex_leave_thread();
  g_mutex_lock(&shift->lock);
  shift->working--;
  g_cond_signal(&shift->finished);
  g_mutex_unlock(&shift->lock);
  return NULL;
}

static void show_progress(const Team *team) {
  Progress progress = {0};
  for (guint p = 0; p < team->parts->len; p++) {
    const Part *part = team->parts->pdata[p];
    progress.cost += part->gauge.cost;
    progress.bound += part->gauge.bound;
  }
  if (team->watch->show && progress.cost > 0)
    team->watch->show(&progress, team->watch->data);
}

static void run_shift(const Team *team, Shift *shift) {
  int n = MIN(team->threads, shift->n_tasks);
  g_autofree GThread **threads = g_new(GThread *, n + 1);
  g_mutex_init(&shift->lock);
  g_cond_init(&shift->finished);
  shift->working = n;
  for (int t = 0; t < n; t++)
    threads[t] = g_thread_new("search", work, shift);
  g_mutex_lock(&shift->lock);
  while (shift->working > 0) {
    g_cond_wait_until(&shift->finished, &shift->lock, g_get_monotonic_time() + PROGRESS_INTERVAL);
    show_progress(team);
  }
  g_mutex_unlock(&shift->lock);
  for (int t = 0; t < n; t++)
    g_thread_join(threads[t]);
  g_mutex_clear(&shift->lock);
  g_cond_clear(&shift->finished);
}

/* Takes from the lanes of one part what they had found by the time that the search was halted. */
static void gather(Part *part, const Task *lanes, int n_lanes, int64_t halt_at, bool counts_runs) {
  Find best = g_array_index(lanes[0].search.finds, Find, 0);
  Score before = best.score;
  double bound = best.bound;
  int64_t spent = 0;
  for (const Task *lane = lanes; lane < lanes + n_lanes; lane++) {
    const Find *find = search_best(&lane->search);
    while (find->stamp > halt_at)
      find--;
    bound = MAX(bound, find->bound);
    if (score_better(&find->score, &best.score))
      best = *find;
    spent = MAX(spent, MIN(lane->search.effort.spent, halt_at));
  }
  if (part->root && part->root->stamp > halt_at)
    g_clear_pointer(&part->root, root_free);
  else if (part->root)
    part->root->stamp = 0;
  if (score_cheaper(&best.score, &before) || (counts_runs && best.score.runs < before.runs))
    part->improved_at = part->spent + best.stamp;
  part->spent += spent;
  g_array_unref(part->best.runs);
  part->best = (Find){g_array_ref(best.runs), best.score, bound, 0};
  part->gauge.cost = best.score.material + job_run_cost(part->problem->job) * best.score.runs;
  part->gauge.bound = bound;
}

void team_run(Team *team, const Pass *pass) {
  g_autoptr(GPtrArray) open = g_ptr_array_new();
  for (guint p = 0; p < team->parts->len; p++)
    if (!((Part *)team->parts->pdata[p])->done)
      g_ptr_array_add(open, team->parts->pdata[p]);
  if (open->len == 0)
    return;
  int n_lanes = pass->one_lane ? 1 : MAX(1, team->threads / (int)open->len);
  Shift shift = {.pass = pass, .n_tasks = n_lanes * (int)open->len};
  g_autofree Task *tasks = shift.tasks = g_new(Task, shift.n_tasks);
  _Atomic int64_t *halts = g_malloc0_n(open->len, sizeof *halts);
  for (int t = 0; t < shift.n_tasks; t++) {
    Part *part = open->pdata[t / n_lanes];
    _Atomic int64_t *halt_at = &halts[t / n_lanes];
    atomic_init(halt_at, WORK_ENDLESS);
    Effort effort = {.allowed = pass->work,
                     .deadline = pass->deadline,
                     .interrupted = team->watch->interrupted,
                     .halt_at = halt_at};
    tasks[t] =
        (Task){part, t % n_lanes,
               search_start(part->problem, part->terms, part->best.runs, effort, team->seed++)};
    search_best(&tasks[t].search)->bound = part->best.bound;
    tasks[t].search.halt_at = halt_at;
    tasks[t].search.gauge = &part->gauge;
  }
  run_shift(team, &shift);
  for (guint p = 0; p < open->len; p++)
    gather(open->pdata[p], &tasks[p * (guint)n_lanes], n_lanes, halts[p], pass->counts_runs);
  for (int t = 0; t < shift.n_tasks; t++) {
    team->cut_short |= tasks[t].search.effort.cut_short || tasks[t].search.effort.hurried;
    team->lp_failed |= tasks[t].search.effort.lp_failed;
    search_clear(&tasks[t].search);
  }
  g_free((void *)halts);
}

bool team_is_past(Team *team, int64_t deadline) {
  bool past = effort_is_past(deadline, team->watch->interrupted);
  team->cut_short |= past;
  return past;
}

int64_t team_spent(const Team *team) {
  int64_t sum = 0, most = 0;
  for (guint p = 0; p < team->parts->len; p++) {
    const Part *part = team->parts->pdata[p];
    sum += part->spent;
    most = MAX(most, part->spent);
  }
  return MAX(most, sum / team->threads);
}
