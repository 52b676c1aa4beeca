#include "lp/master/simplex.h"

#include <glpk.h>
#include <math.h>

struct Simplex {
  glp_prob *problem;
  int *indexes; /* room for one column, counted from 1 as GLPK wants */
  double *values;
};

bool simplex_allows_threads(void) { return glp_config("TLS") != NULL; }

void simplex_leave_thread(void) { glp_free_env(); }

Simplex *simplex_new(int n_rows) {
  glp_term_out(GLP_OFF);
  Simplex *simplex = g_new(Simplex, 1);
  *simplex = (Simplex){glp_create_prob(), g_new(int, n_rows + 1), g_new(double, n_rows + 1)};
  if (n_rows > 0)
    glp_add_rows(simplex->problem, n_rows);
  return simplex;
}

void simplex_free(Simplex *simplex) {
  glp_delete_prob(simplex->problem);
  g_free(simplex->indexes);
  g_free(simplex->values);
  g_free(simplex);
}

int simplex_add_column(Simplex *simplex, double cost) {
  int column = glp_add_cols(simplex->problem, 1);
  glp_set_col_bnds(simplex->problem, column, GLP_LO, 0, 0);
  glp_set_obj_coef(simplex->problem, column, cost);
  return column - 1;
}

void simplex_delete_columns(Simplex *simplex, const int *columns, int n) {
  g_autofree int *numbers = g_new(int, n + 1);
  for (int i = 0; i < n; i++)
    numbers[i + 1] = columns[i] + 1;
  if (n > 0)
    glp_del_cols(simplex->problem, n, numbers);
}

void simplex_set_entries(Simplex *simplex, int column, const int *rows, const double *values,
                         int n) {
  for (int i = 0; i < n; i++) {
    simplex->indexes[i + 1] = rows[i] + 1;
    simplex->values[i + 1] = values[i];
  }
  glp_set_mat_col(simplex->problem, column + 1, n, simplex->indexes, simplex->values);
}

void simplex_set_cost(Simplex *simplex, int column, double cost) {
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
  glp_set_col_bnds(simplex->problem, column + 1, bound_type(low, high), low, high);
}

void simplex_bound_row(Simplex *simplex, int row, double low, double high) {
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

bool simplex_solve(Simplex *simplex, bool bounds_changed, Effort *effort) {
  glp_prob *problem = simplex->problem;
  int code = run_simplex(problem, bounds_changed ? GLP_DUALP : GLP_PRIMAL, effort);
  if ((code != 0 || glp_get_status(problem) != GLP_OPT) && !effort_over(effort)) {
    /* The basis is singular or has led astray: start again from a fresh one. */
    glp_std_basis(problem);
    code = run_simplex(problem, GLP_PRIMAL, effort);
  }
  return code == 0 && glp_get_status(problem) == GLP_OPT;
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

bool simplex_solve_whole(Simplex *simplex, int first, int most_nodes, double *values,
                         Effort *effort) {
  glp_prob *problem = simplex->problem;
  int end = glp_get_num_cols(problem);
  for (int column = first; column < end; column++)
    glp_set_col_kind(problem, column + 1, GLP_IV);
  glp_iocp options;
  glp_init_iocp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.br_tech = GLP_BR_MFV;
  options.bt_tech = GLP_BT_DFS;
  options.cb_func = count_node;
  options.cb_info = &(Branching){effort, most_nodes, 25 * pivot_work(problem)};
  int code = glp_intopt(problem, &options), status = glp_mip_status(problem);
  bool found = (code == 0 || code == GLP_ESTOP) && (status == GLP_OPT || status == GLP_FEAS);
  for (int column = first; found && column < end; column++)
    values[column - first] = glp_mip_col_val(problem, column + 1);
  return found;
}

double simplex_objective(const Simplex *simplex) { return glp_get_obj_val(simplex->problem); }

double simplex_value(const Simplex *simplex, int column) {
  return glp_get_col_prim(simplex->problem, column + 1);
}

double simplex_dual(const Simplex *simplex, int row) {
  return glp_get_row_dual(simplex->problem, row + 1);
}

bool simplex_is_basic(const Simplex *simplex, int column) {
  return glp_get_col_stat(simplex->problem, column + 1) == GLP_BS;
}

GByteArray *simplex_basis(const Simplex *simplex) {
  int rows = glp_get_num_rows(simplex->problem), columns = glp_get_num_cols(simplex->problem);
  GByteArray *basis = g_byte_array_set_size(g_byte_array_new(), (guint)(rows + columns));
  for (int i = 0; i < rows + columns; i++)
    basis->data[i] = (guint8)(i < rows ? glp_get_row_stat(simplex->problem, i + 1)
                                       : glp_get_col_stat(simplex->problem, i - rows + 1));
  return basis;
}

void simplex_set_basis(Simplex *simplex, const GByteArray *basis) {
  int rows = glp_get_num_rows(simplex->problem);
  for (int i = 0; i < (int)basis->len; i++)
    if (i < rows)
      glp_set_row_stat(simplex->problem, i + 1, basis->data[i]);
    else
      glp_set_col_stat(simplex->problem, i - rows + 1, basis->data[i]);
}
