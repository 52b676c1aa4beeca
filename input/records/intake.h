/* What reading orders and reading stock share: ids, and rows that are switched off or invalid. */
#pragma once

#include "input/cells/columns.h"
#include "model/job.h"

typedef struct {
  const Columns *columns;
  Job *job;
  GHashTable *rows_by_id;
  GHashTable *repeats; /* how often each label has come */
  GPtrArray *disabled, *renamed;
  Messages *faults; /* of the row in hand */
} Intake;

Intake intake_start(const Columns *columns, Job *job);

/* Adds the notes on all the rows. */
void intake_clear(Intake *intake);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Intake, intake_clear)

/* Whether no column switches the row off. One that cannot be read is a fault of the row. */
bool intake_is_on(Intake *intake, const Row *row);
/* How to read the id column. Ids that must be `lasting` are needed for every row. */
ColumnUse intake_id_use(const Listing *listing, bool lasting);

/* Numbers a row that has no id. A repeated id is a fault, unless it is a mere label. */
void intake_name(Intake *intake, guint index, char **id);

/* Returns whether the row is to be kept. If it has faults they stop the job, or with --skip-invalid
 * are listed in it. */
bool intake_accept(Intake *intake, const Row *row, const char *id, bool enabled);
