/* The SQLite store of jobs and plans. Failures are ERROR_SYSTEM, unless said otherwise. */
#pragma once

#include "model/plan.h"

typedef struct Store Store;

/* With `create`, a file that does not exist is made; otherwise it reads as a store with no plans.
 * Another program's database, or one of a newer format, is refused untouched. */
Store *store_open(const char *path, bool create, GError **error);
void store_close(Store *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Store, store_close)

/* Stores the plan with its job in one transaction, and sets its id. */
bool store_save_plan(Store *store, Plan *plan, GError **error);

/* Loads a plan, or with an `id` of 0 the newest. No such plan is an ERROR_INPUT. */
Plan *store_load_plan(Store *store, int64_t id, GError **error);

/* An array of PlanSummary that owns their texts, oldest first. */
GArray *store_list_plans(Store *store, GError **error);
