/* The choice of k + 1 sizes starts from that of k and the best one more, and swaps sizes while the
 * LP's cost falls (Teitz and Bart's interchange for the p-median problem). */
#include "lp/sizes/study.h"

#include <math.h>

#include "lp/search/team.h"
#include "lp/sizes/assortment.h"
#include "lp/solve.h"
#include "model/check/check.h"
#include "model/figures.h"
#include "model/plant/fit.h"
#include "model/settle.h"

/* The share of the time for choosing; the rest plans each choice. */
static const double CHOOSING = 0.7;

typedef struct {
  Job *job;
  GPtrArray *assortments; /* one for each group of orders */
  Effort effort;
  int *size_of; /* for each stock, the first that has its size */
  bool *kept;   /* for each size */
} Student;

static void student_clear(Student *student) {
  g_ptr_array_unref(student->assortments);
  g_free(student->size_of);
  g_free(student->kept);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Student, student_clear)

static void add_groups(Student *student) {
  const Job *job = student->job;
  g_autofree int *orders = g_new(int, job->n_orders + 1);
  int64_t allowed = student->effort.allowed;
  for (int group = 0; group < job->n_groups; group++) {
    int n = 0;
    for (int i = 0; i < job->n_orders; i++)
      if (job->orders[i].group == group && job->orders[i].max > 0 && job_fits_any(job, i))
        orders[n++] = i;
    g_autoptr(Job) part = job_subset(job, orders, n, NULL, job->n_stocks);
    student->effort.allowed =
        student->effort.spent + allowed / MAX(1, job->n_orders) * n + WORK_MILLISECOND;
    if (n > 0)
      g_ptr_array_add(student->assortments, assortment_new(part, &student->effort));
  }
  student->effort.allowed = allowed;
}

static double cost_now(const Student *student) {
  g_autofree bool *open = g_new(bool, student->job->n_stocks);
  for (int s = 0; s < student->job->n_stocks; s++)
    open[s] = student->kept[student->size_of[s]];
  double cost = 0;
  for (guint a = 0; a < student->assortments->len; a++)
    cost += assortment_cost(student->assortments->pdata[a], open);
  return cost;
}

/* Keeps the best of the sizes that are not kept, but for `barred`; among equals the largest, which
 * takes most orders. Returns it, or -1. */
static int add_best(const Student *student, int barred, double *cost) {
  const Job *job = student->job;
  int best = -1;
  *cost = INFINITY;
  for (int s = 0; s < job->n_stocks; s++) {
    if (student->size_of[s] != s || student->kept[s] || s == barred)
      continue;
    student->kept[s] = true;
    double with = cost_now(student);
    student->kept[s] = false;
    if (best < 0 || with < *cost ||
        (with == *cost && job_stock_area(job, s, 1) > job_stock_area(job, best, 1))) {
      *cost = with;
      best = s;
    }
  }
  if (best >= 0)
    student->kept[best] = true;
  return best;
}

static void choose_one_more(Student *student) {
  double cost = 0;
  int n = student->job->n_stocks, newest = add_best(student, -1, &cost);
  for (int out = (newest + 1) % n; out != newest && !effort_over(&student->effort);
       out = (out + 1) % n) {
    if (!student->kept[out])
      continue;
    double swapped = 0;
    student->kept[out] = false;
    int in = add_best(student, out, &swapped);
    if (swapped < cost * (1 - 2e-5)) {
      cost = swapped;
      newest = in;
    } else {
      student->kept[in >= 0 ? in : out] = false;
      student->kept[out] = true;
    }
  }
}

static int by_area(const void *a, const void *b, void *job) {
  double first = job_stock_area(job, *(const int *)a, 1),
         second = job_stock_area(job, *(const int *)b, 1);
  return (first > second) - (first < second);
}

static GArray *kept_sizes(const Student *student) {
  GArray *sizes = g_array_new(FALSE, FALSE, sizeof(int));
  for (int s = 0; s < student->job->n_stocks; s++)
    if (student->kept[s])
      g_array_append_val(sizes, s);
  g_array_sort_with_data(sizes, by_area, student->job);
  return sizes;
}

static bool plan_choice(const Student *student, StudyChoice *choice, const Watch *watch,
                        double seconds, bool *cut_short, GError **error) {
  g_autoptr(Job) job = job_copy(student->job);
  g_autofree int *place = g_new0(int, job->n_stocks); /* of each size in the choice, from 1 */
  for (guint k = 0; k < choice->sizes->len; k++)
    place[g_array_index(choice->sizes, int, k)] = (int)k + 1;
  for (int s = 0; s < job->n_stocks; s++)
    job->stocks[s].available = place[student->size_of[s]] ? UNLIMITED : 0;
  job->rules.time_limit = seconds;
  job->rules.partial = true;
  g_autoptr(Plan) plan = solve(job,
                               &(Watch){g_get_monotonic_time(), .interrupted = watch->interrupted,
                                        .no_clock = watch->no_clock},
                               error);
  if (!plan || !plan_check(plan, error))
    return false;
  g_autoptr(Figures) figures = figures_new(plan);
  g_array_set_size(choice->amounts, choice->sizes->len);
  for (int s = 0; s < job->n_stocks; s++)
    if (place[student->size_of[s]])
      g_array_index(choice->amounts, int64_t, place[student->size_of[s]] - 1) +=
          figures->stocks[s].amount;
  *choice = (StudyChoice){choice->sizes,  choice->amounts, figures->cost,
                          figures->yield, figures->setups, figures->unmet_orders};
  *cut_short |= plan->ending != ENDING_FINISHED;
  return true;
}

Study *study_sizes(const Job *job, int keep, const Watch *watch, GError **error) {
  g_autoptr(Job) unlimited = job_copy(job);
  g_autoptr(Study) study = study_new(unlimited);
  Allowance whole = team_allowance(job, watch);
  int64_t work = (int64_t)(CHOOSING * (double)whole.work / 2);
  g_auto(Student) student = {
      unlimited,
      g_ptr_array_new_with_free_func((GDestroyNotify)assortment_free),
      {.allowed = work,
       .interrupted = watch->interrupted,
       .deadline =
           watch->started + (int64_t)(CHOOSING * (double)(whole.deadline - watch->started))},
      g_new0(int, job->n_stocks),
      g_new0(bool, job->n_stocks)};
  for (int s = 0; s < job->n_stocks; s++) {
    unlimited->stocks[s].available = UNLIMITED;
    int *size = &student.size_of[s];
    while (job->stocks[*size].length != job->stocks[s].length ||
           job->stocks[*size].width != job->stocks[s].width)
      ++*size;
    study->n_sizes += *size == s;
  }
  study->keep = MIN(keep, study->n_sizes);
  int n_choices = MIN(study->keep + 1, study->n_sizes);
  add_groups(&student);
  for (int k = 0; k < n_choices; k++) {
    student.effort.allowed =
        student.effort.spent + MAX(0, work - student.effort.spent) / (n_choices - k);
    choose_one_more(&student);
    StudyChoice choice = {.sizes = kept_sizes(&student),
                          .amounts = g_array_new(FALSE, TRUE, sizeof(int64_t))};
    g_array_append_val(study->choices, choice);
  }
  study->cut_short = student.effort.cut_short;
  double seconds = 0.9 * (1 - CHOOSING) * (double)whole.work / (double)WORK_SECOND / n_choices;
  for (int k = 0; k < n_choices; k++)
    if (!plan_choice(&student, &g_array_index(study->choices, StudyChoice, k), watch, seconds,
                     &study->cut_short, error))
      return NULL;
  return g_steal_pointer(&study);
}
