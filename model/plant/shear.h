/* The limits of a shear or a slitting line, and the defects that no piece may lie on. */
#pragma once

#include "model/job.h"

/* A rectangle on the untrimmed sheet. */
typedef struct {
  Length at[2], size[2];
} Defect;

/* Reads text like "50x40 at 100x200; ...", in `unit`, into new bytes of Defect. Returns NULL, or a
 * phrase that follows the quoted text. */
const char *defects_parse(const char *text, Unit unit, GBytes **defects);

/* The same text again, exactly, as a new string; NULL if there are none. */
char *defects_text(GBytes *defects, Unit unit);

static inline const Defect *stock_defects(const Stock *stock, int *n) {
  gsize bytes = 0;
  const Defect *defects = stock->defects ? g_bytes_get_data(stock->defects, &bytes) : NULL;
  *n = (int)(bytes / sizeof(Defect));
  return defects;
}

bool stock_is_flawed_at(const Stock *stock, const Length at[2], const Length size[2]);

/* Whether any such limit or defect bears on the job. Its patterns then keep their cuts. */
bool job_is_sheared(const Job *job);

/* Whether the limits come to no more than a least and a greatest size of plain strips; and whether
 * the bound on the cost then knows of all that bears on the job. */
bool shear_limits_strips(const Rules *rules);
bool shear_is_in_bound(const Job *job);
/* The longest side of a piece that no limit bears on. */
static inline Length shear_reach(const Rules *rules) {
  return MIN(rules->blade ? rules->blade : UNLIMITED,
             rules->back_gauge ? rules->back_gauge : UNLIMITED);
}
/* Whether the shear can cut a piece of this size from the stock, with first cuts across `axis`. */
bool shear_can_free(const Job *job, int stock, const Length size[2], int axis);
