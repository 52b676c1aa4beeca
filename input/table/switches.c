#include "input/table/switches.h"

#include <string.h>

#include "model/words.h"

static bool is_switch(const Heading *heading) {
  return field_is_shared(heading->field) && strcmp(heading->field->name, "unit") != 0;
}

/* Whether the row is on. A status has words of its own in every ERP, and most of them mean on. */
static Mark read_switch(const Heading *heading, const char *text) {
  bool enables = *heading->field->name == 'e';
  if (!text || words_rank("-|--|–|—|n/a|N/A|NA|NULL|null|None", text) >= 0)
    return enables && heading->ticked ? MARK_NO : MARK_YES;
  Mark status = marks_status(text), said = marks_yes_no(text);
  if (status || heading->match == MATCH_LOOSE)
    return status ? status : MARK_YES;
  return !said ? MARK_UNKNOWN : (said == MARK_YES) == enables ? MARK_YES : MARK_NO;
}

static void settle_switch(Listing *listing, int column) {
  Heading *heading = header_at(&listing->header, column);
  int ticks = 0, filled = 0, off = 0, unknown = 0;
  for (guint r = 0; r < listing->rows->len; r++) {
    const char *text = row_cell(listing_row(listing, r), column);
    filled += text != NULL;
    ticks += text && marks_is_tick(text);
    off += read_switch(heading, text) == MARK_NO;
    unknown += read_switch(heading, text) == MARK_UNKNOWN;
  }
  heading->ticked = ticks > 0 && ticks == filled && heading->match != MATCH_LOOSE;
  if (heading->match == MATCH_LOOSE ? off == 0 : heading->match == MATCH_SYNONYM && unknown > 0)
    heading->field = NULL; /* to be looked at like any other that is not understood */
}

void switches_settle(Listing *listing) {
  for (int column = 0; column < (int)listing->header.headings->len; column++)
    if (is_switch(header_at(&listing->header, column)))
      settle_switch(listing, column);
}

int switches_off_by(const Listing *listing, const Row *row) {
  for (int column = 0; column < (int)listing->header.headings->len; column++) {
    const Heading *heading = header_at(&listing->header, column);
    if (is_switch(heading) && read_switch(heading, row_cell(row, column)) == MARK_NO)
      return column;
  }
  return -1;
}

void switches_check(const Listing *listing, const Row *row, Messages *faults) {
  for (int column = 0; column < (int)listing->header.headings->len; column++) {
    const Heading *heading = header_at(&listing->header, column);
    if (is_switch(heading) && read_switch(heading, row_cell(row, column)) == MARK_UNKNOWN)
      listing_say(listing, faults, row->line, heading->text,
                  "\"%.60s\" will not do; write yes or no", row_cell(row, column));
  }
}
