#include "lp/master/simplex.h"

#include <glpk.h>
#include <math.h>
#include <setjmp.h>

struct Simplex {
  glp_prob *problem;
  unsigned era; /* in which it was made */
  int *indexes; /* room for one column, counted from 1 as GLPK wants */
  double *values;
};

/* GLPK keeps its state for each thread, and so must its guard. At an error GLPK aborts, unless a
 * hook jumps out; its state must then be freed, and with it every programme of the thread. That
 * ends an era, and programmes of an earlier one are lost. */
static _Thread_local struct {
  jmp_buf escape;
  unsigned era;
} guard;

static void jump_out(void *data G_GNUC_UNUSED) { longjmp(guard.escape, 1); }

/* GLPK prints its errors even when told to be quiet, and would spoil JSON on standard output. */
static int swallow(void *data G_GNUC_UNUSED, const char *text G_GNUC_UNUSED) { return 1; }

static bool is_lost(const Simplex *simplex) { return simplex->era != guard.era; }

/* Stands before every use of GLPK. Returns the rest if the programme is lost, now or further on in
 * the function. */
#define GUARD(simplex, ...)                                                                        \
  do {                                                                                             \
    if (is_lost(simplex))                                                                          \
      return __VA_ARGS__;                                                                          \
    if (setjmp(guard.escape) != 0) {                                                               \
      simplex_leave_thread();                                                                      \
      return __VA_ARGS__;                                                                          \
    }                                                                                              \
  } while (false)

bool simplex_allows_threads(void) { return glp_config("TLS") != NULL; }

void simplex_leave_thread(void) {
  glp_free_env();
  guard.era++;
}

static void create(Simplex *simplex, int n_rows) {
  GUARD(simplex);
  glp_term_hook(swallow, NULL);
  glp_error_hook(jump_out, NULL);
  simplex->problem = glp_create_prob();
  if (n_rows > 0)
    glp_add_rows(simplex->problem, n_rows);
}

static void destroy(Simplex *simplex) {
  GUARD(simplex);
  glp_delete_prob(simplex->problem);
}

Simplex *simplex_new(int n_rows) {
  Simplex *simplex = g_new(Simplex, 1);
  *simplex = (Simplex){NULL, guard.era, g_new(int, n_rows + 1), g_new(double, n_rows + 1)};
  create(simplex, n_rows);
  return simplex;
}

void simplex_free(Simplex *simplex) {
  destroy(simplex);
  g_free(simplex->indexes);
  g_free(simplex->values);
  g_free(simplex);
}

int simplex_add_column(Simplex *simplex, double cost) {
  GUARD(simplex, 0);
  int column = glp_add_cols(simplex->problem, 1);
  glp_set_col_bnds(simplex->problem, column, GLP_LO, 0, 0);
  glp_set_obj_coef(simplex->problem, column, cost);
  return column - 1;
}

void simplex_delete_columns(Simplex *simplex, const int *columns, int n) {
  g_autofree int *numbers = g_new(int, n + 1);
  for (int i = 0; i < n; i++) {
    g_assert(i == 0 || columns[i - 1] < columns[i]);
    numbers[i + 1] = columns[i] + 1;
  }
  GUARD(simplex);
  if (n > 0)
    glp_del_cols(simplex->problem, n, numbers);
}

void simplex_set_entries(Simplex *simplex, int column, const int *rows, const double *values,
                         int n) {
  for (int i = 0; i < n; i++) {
    simplex->indexes[i + 1] = rows[i] + 1;
    simplex->values[i + 1] = values[i];
  }
  GUARD(simplex);
  glp_set_mat_col(simplex->problem, column + 1, n, simplex->indexes, simplex->values);
}

void simplex_set_sum(Simplex *simplex, int row, const int *columns, int n) {
  g_autofree int *numbers = g_new(int, n + 1);
  g_autofree double *ones = g_new(double, n + 1);
  for (int i = 0; i < n; i++) {
    numbers[i + 1] = columns[i] + 1;
    ones[i + 1] = 1;
  }
  GUARD(simplex);
  glp_set_mat_row(simplex->problem, row + 1, n, numbers, ones);
}

void simplex_set_cost(Simplex *simplex, int column, double cost) {
  GUARD(simplex);
  glp_set_obj_coef(simplex->problem, column + 1, cost);
}

static int bound_type(double low, double high) {
  if (isinf(low))
    return isinf(high) ? GLP_FR : GLP_UP;
  if (isinf(high))
    return GLP_LO;
  return low < high ? GLP_DB : GLP_FX;
}

void simplex_bound_column(Simplex *simplex, int column, double low, double high) {
  GUARD(simplex);
  glp_set_col_bnds(simplex->problem, column + 1, bound_type(low, high), low, high);
}

void simplex_bound_row(Simplex *simplex, int row, double low, double high) {
  GUARD(simplex);
  glp_set_row_bnds(simplex->problem, row + 1, bound_type(low, high), low, high);
}

static int milliseconds_left(const Effort *effort) {
  int64_t left = (effort->deadline - g_get_monotonic_time()) / 1000;
  return (int)CLAMP(left, 1, INT_MAX / 2);
}

/* The work of a pivot, fitted to timings. */
static int64_t pivot_work(glp_prob *problem) {
  int64_t rows = glp_get_num_rows(problem);
  return 400 + 40 * rows + 4 * glp_get_num_cols(problem) + glp_get_num_nz(problem);
}

/* Runs in short bursts, so that the effort is looked at in between. Returns GLPK's code. */
static int run_simplex(glp_prob *problem, int method, Effort *effort) {
  glp_smcp options;
  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.meth = method;
  options.it_lim = (int)MAX(500, 100 * WORK_MILLISECOND / pivot_work(problem));
  int code = 0, pivots_left = 20000 + 200 * glp_get_num_rows(problem); /* more is cycling */
  do {
    options.tm_lim = milliseconds_left(effort);
    int before = glp_get_it_cnt(problem);
    code = glp_simplex(problem, &options);
    effort->spent += (glp_get_it_cnt(problem) - before + 12) * pivot_work(problem);
    pivots_left -= options.it_lim;
  } while (code == GLP_EITLIM && pivots_left > 0 && !effort_over(effort));
  effort->cut_short |= code == GLP_ETMLIM;
  return code;
}

typedef enum { OUTCOME_OPTIMAL, OUTCOME_NONE, OUTCOME_FAILED } Outcome;

static Outcome outcome_of(glp_prob *problem, int code, Effort *effort) {
  int status = glp_get_status(problem);
  if (code == 0 && status == GLP_OPT && isfinite(glp_get_obj_val(problem)))
    return OUTCOME_OPTIMAL;
  return (code == 0 && status == GLP_NOFEAS) || effort_over(effort) ? OUTCOME_NONE : OUTCOME_FAILED;
}

static Outcome solve_afresh_if_need_be(glp_prob *problem, int method, Effort *effort) {
  Outcome outcome = outcome_of(problem, run_simplex(problem, method, effort), effort);
  if (outcome == OUTCOME_OPTIMAL || effort_over(effort))
    return outcome;
  glp_std_basis(problem); /* the last one is singular, or has led astray */
  return outcome_of(problem, run_simplex(problem, GLP_PRIMAL, effort), effort);
}

static Outcome solve_guarded(Simplex *simplex, int method, Effort *effort) {
  GUARD(simplex, OUTCOME_FAILED);
  return solve_afresh_if_need_be(simplex->problem, method, effort);
}

bool simplex_solve(Simplex *simplex, bool bounds_changed, Effort *effort) {
  Outcome outcome = solve_guarded(simplex, bounds_changed ? GLP_DUALP : GLP_PRIMAL, effort);
  effort->lp_failed |= outcome == OUTCOME_FAILED;
  return outcome == OUTCOME_OPTIMAL;
}

typedef struct {
  Effort *effort;
  int nodes_left;
  int64_t node_work;
} Branching;

static void count_node(glp_tree *tree, void *data) {
  Branching *branching = data;
  if (glp_ios_reason(tree) != GLP_ISELECT && glp_ios_reason(tree) != GLP_IBRANCH)
    return;
  branching->effort->spent += branching->node_work;
  if (--branching->nodes_left < 0 || effort_over(branching->effort))
    glp_ios_terminate(tree);
}

static bool branch(glp_prob *problem, int first, int most_nodes, double *values, Effort *effort) {
  int end = glp_get_num_cols(problem);
  for (int column = first; column < end; column++)
    glp_set_col_kind(problem, column + 1, GLP_IV);
  glp_iocp options;
  glp_init_iocp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.br_tech = GLP_BR_MFV;
  options.bt_tech = GLP_BT_DFS;
  options.tm_lim = milliseconds_left(effort); /* the callback is not called within a node */
  options.cb_func = count_node;
  options.cb_info = &(Branching){effort, most_nodes, 25 * pivot_work(problem)};
  int code = glp_intopt(problem, &options), status = glp_mip_status(problem);
  effort->cut_short |= code == GLP_ETMLIM;
  bool found = (code == 0 || code == GLP_ESTOP || code == GLP_ETMLIM) &&
               (status == GLP_OPT || status == GLP_FEAS);
  for (int column = first; found && column < end; column++)
    values[column - first] = glp_mip_col_val(problem, column + 1);
  return found;
}

bool simplex_solve_whole(Simplex *simplex, int first, int most_nodes, double *values,
                         Effort *effort) {
  GUARD(simplex, false);
  return branch(simplex->problem, first, most_nodes, values, effort);
}

double simplex_objective(const Simplex *simplex) {
  GUARD(simplex, INFINITY);
  return glp_get_obj_val(simplex->problem);
}

double simplex_value(const Simplex *simplex, int column) {
  GUARD(simplex, 0);
  return glp_get_col_prim(simplex->problem, column + 1);
}

double simplex_reduced_cost(const Simplex *simplex, int column) {
  GUARD(simplex, 0);
  return glp_get_col_dual(simplex->problem, column + 1);
}

double simplex_dual(const Simplex *simplex, int row) {
  GUARD(simplex, 0);
  return glp_get_row_dual(simplex->problem, row + 1);
}

bool simplex_is_basic(const Simplex *simplex, int column) {
  GUARD(simplex, false);
  return glp_get_col_stat(simplex->problem, column + 1) == GLP_BS;
}

static void read_basis(glp_prob *problem, GByteArray *basis) {
  int rows = glp_get_num_rows(problem), columns = glp_get_num_cols(problem);
  g_byte_array_set_size(basis, (guint)(rows + columns));
  for (int i = 0; i < rows + columns; i++)
    basis->data[i] = (guint8)(i < rows ? glp_get_row_stat(problem, i + 1)
                                       : glp_get_col_stat(problem, i - rows + 1));
}

void simplex_get_basis(const Simplex *simplex, GByteArray *basis) {
  GUARD(simplex);
  read_basis(simplex->problem, basis);
}

void simplex_set_basis(Simplex *simplex, const GByteArray *basis) {
  GUARD(simplex);
  int rows = glp_get_num_rows(simplex->problem);
  for (int i = 0; i < (int)basis->len; i++)
    if (i < rows)
      glp_set_row_stat(simplex->problem, i + 1, basis->data[i]);
    else
      glp_set_col_stat(simplex->problem, i - rows + 1, basis->data[i]);
}
