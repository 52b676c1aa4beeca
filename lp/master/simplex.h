/* A linear programme to be minimised: the one door to GLPK. Rows and columns count from 0.
 *
 * A programme must stay in the thread that made it. An error in GLPK loses every programme of that
 * thread: changes to a lost one do nothing, it has no solution, and it must still be freed. */
#pragma once

#include <glib.h>

#include "model/effort.h"

typedef struct Simplex Simplex;

/* Whether this build of GLPK may be used by several threads at once. */
bool simplex_allows_threads(void);

/* Frees what GLPK keeps for the calling thread, which must hold no programme. */
void simplex_leave_thread(void);

/* Rows start with no bounds. */
Simplex *simplex_new(int n_rows);
void simplex_free(Simplex *simplex);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Simplex, simplex_free)

/* Adds an empty column from 0 up, and returns its index. */
int simplex_add_column(Simplex *simplex, double cost);

/* Later columns move down. `columns` rises, and holds none that is basic. */
void simplex_delete_columns(Simplex *simplex, const int *columns, int n);

/* `rows` holds no row twice. */
void simplex_set_entries(Simplex *simplex, int column, const int *rows, const double *values,
                         int n);
/* Makes the row the sum of these columns, of which none stands twice. */
void simplex_set_sum(Simplex *simplex, int row, const int *columns, int n);
void simplex_set_cost(Simplex *simplex, int column, double cost);

/* Either bound may be infinite. */
void simplex_bound_column(Simplex *simplex, int column, double low, double high);
void simplex_bound_row(Simplex *simplex, int row, double low, double high);

/* Solves from the last basis; by the dual method if only bounds have changed since. Returns true
 * when the solution is optimal, and notes in the effort if GLPK failed. */
bool simplex_solve(Simplex *simplex, bool bounds_changed, Effort *effort);

/* After an optimal solve, looks for the best solution in which the columns from `first` on are
 * whole, in a search tree of at most `most_nodes`. Returns whether it has put one in `values`. */
bool simplex_solve_whole(Simplex *simplex, int first, int most_nodes, double *values,
                         Effort *effort);

double simplex_objective(const Simplex *simplex);
double simplex_value(const Simplex *simplex, int column);
double simplex_reduced_cost(const Simplex *simplex, int column);
double simplex_dual(const Simplex *simplex, int row);
bool simplex_is_basic(const Simplex *simplex, int column);

/* The basis, to start another programme of the same rows and columns from. */
void simplex_get_basis(const Simplex *simplex, GByteArray *basis);
void simplex_set_basis(Simplex *simplex, const GByteArray *basis);
