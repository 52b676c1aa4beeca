#include "lp/search/team.h"

#include "lp/master/simplex.h"

#define PROGRESS_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

typedef struct {
  Part *part;
  int worker;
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
} Batch;

Team team_for(const Job *job, GPtrArray *parts, const Control *control) {
  int threads = job->rules.threads > 0 ? job->rules.threads : (int)MIN(g_get_num_processors(), 16);
  return (Team){parts,
                simplex_allows_threads() ? threads : 1,
                (guint32)job->rules.seed * 100003U,
                control,
                false,
                false};
}

Allowance team_allowance(const Job *job, const Control *control) {
  bool slow = control->chooses_stock || rules_weigh_widths(&job->rules) || job->rules.max_hours > 0;
  double orders_a_second = !job_on_rolls(job) ? 20 : slow ? 40 : 200;
  double seconds = job->rules.time_limit > 0 ? MIN(job->rules.time_limit, 1e6)
                                             : CLAMP(job->n_orders / orders_a_second, 10, 50);
  seconds *= control->share > 0 ? control->share : 1;
  int64_t span =
      control->no_clock ? 365 * G_TIME_SPAN_DAY : (int64_t)(seconds * 0.99 * G_USEC_PER_SEC);
  return (Allowance){(int64_t)(seconds * WORK_SECOND), control->started + span};
}

static void *work(void *data) {
  Batch *batch = data;
  for (int t = batch->next++; t < batch->n_tasks; t = batch->next++) {
    Task *task = &batch->tasks[t];
    batch->pass->task(&task->search, task->part, task->worker, batch->pass);
  }
  simplex_leave_thread();
  g_mutex_lock(&batch->lock);
  batch->working--;
  g_cond_signal(&batch->finished);
  g_mutex_unlock(&batch->lock);
  return NULL;
}

static void show_progress(const Team *team) {
  Progress progress = {0};
  for (guint p = 0; p < team->parts->len; p++) {
    const Part *part = team->parts->pdata[p];
    progress.cost += part->live.cost;
    progress.bound += part->live.bound;
  }
  if (team->control->show && progress.cost > 0)
    team->control->show(&progress, team->control->data);
}

static void run_batch(const Team *team, Batch *batch) {
  int n = MIN(team->threads, batch->n_tasks);
  g_autofree GThread **threads = g_new(GThread *, n + 1);
  g_mutex_init(&batch->lock);
  g_cond_init(&batch->finished);
  batch->working = n;
  for (int t = 0; t < n; t++)
    threads[t] = g_thread_new("search", work, batch);
  g_mutex_lock(&batch->lock);
  while (batch->working > 0) {
    g_cond_wait_until(&batch->finished, &batch->lock, g_get_monotonic_time() + PROGRESS_INTERVAL);
    show_progress(team);
  }
  g_mutex_unlock(&batch->lock);
  for (int t = 0; t < n; t++)
    g_thread_join(threads[t]);
  g_mutex_clear(&batch->lock);
  g_cond_clear(&batch->finished);
}

/* Takes from the workers of one part what they had found by the time that the search was halted. */
static void gather(Part *part, const Task *workers, int n_workers, int64_t halt_at,
                   bool counts_runs) {
  Incumbent best = g_array_index(workers[0].search.history, Incumbent, 0);
  Score before = best.score;
  double bound = best.bound;
  int64_t spent = 0;
  for (const Task *worker = workers; worker < workers + n_workers; worker++) {
    const Incumbent *find = search_best(&worker->search);
    while (find->stamp > halt_at)
      find--;
    bound = MAX(bound, find->bound);
    if (score_better(&find->score, &best.score))
      best = *find;
    spent = MAX(spent, MIN(worker->search.effort.spent, halt_at));
  }
  if (part->root && part->root->stamp > halt_at)
    g_clear_pointer(&part->root, root_free);
  else if (part->root)
    part->root->stamp = 0;
  if (score_cheaper(&best.score, &before) || (counts_runs && best.score.runs < before.runs))
    part->improved_at = part->spent + best.stamp;
  part->spent += spent;
  g_array_unref(part->best.runs);
  part->best = (Incumbent){g_array_ref(best.runs), best.score, bound, 0};
  part->live.cost = best.score.material + job_run_cost(part->problem->job) * best.score.runs;
  part->live.bound = bound;
}

void team_run(Team *team, const Pass *pass) {
  g_autoptr(GPtrArray) open = g_ptr_array_new();
  for (guint p = 0; p < team->parts->len; p++)
    if (!((Part *)team->parts->pdata[p])->done)
      g_ptr_array_add(open, team->parts->pdata[p]);
  if (open->len == 0)
    return;
  int n_workers = pass->one_worker ? 1 : MAX(1, team->threads / (int)open->len);
  Batch batch = {.pass = pass, .n_tasks = n_workers * (int)open->len};
  g_autofree Task *tasks = batch.tasks = g_new(Task, batch.n_tasks);
  _Atomic int64_t *halts = g_malloc0_n(open->len, sizeof *halts);
  for (int t = 0; t < batch.n_tasks; t++) {
    Part *part = open->pdata[t / n_workers];
    _Atomic int64_t *halt_at = &halts[t / n_workers];
    atomic_init(halt_at, WORK_ENDLESS);
    Effort effort = {.allowed = pass->work,
                     .deadline = pass->deadline,
                     .interrupted = team->control->interrupted,
                     .halt_at = halt_at};
    tasks[t] =
        (Task){part, t % n_workers,
               search_start(part->problem, part->terms, part->best.runs, effort, team->seed++)};
    search_best(&tasks[t].search)->bound = part->best.bound;
    tasks[t].search.halt_at = halt_at;
    tasks[t].search.live = &part->live;
  }
  run_batch(team, &batch);
  for (guint p = 0; p < open->len; p++)
    gather(open->pdata[p], &tasks[p * (guint)n_workers], n_workers, halts[p], pass->counts_runs);
  for (int t = 0; t < batch.n_tasks; t++) {
    team->cut_short |= tasks[t].search.effort.cut_short || tasks[t].search.effort.hurried;
    team->lp_failed |= tasks[t].search.effort.lp_failed;
    search_clear(&tasks[t].search);
  }
  g_free((void *)halts);
}

bool team_is_past(Team *team, int64_t deadline) {
  bool past = effort_is_past(deadline, team->control->interrupted);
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
