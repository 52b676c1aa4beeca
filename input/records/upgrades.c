#include "input/records/upgrades.h"

#include "input/cells/columns.h"
#include "input/table/finding.h"
#include "model/plant/grades.h"
#include "model/rule_values.h"

typedef struct {
  char *material, *upgrade;
} Record;

GPtrArray *upgrades_read(const char *path, Reading *reading) {
  guint before = reading->faults->len;
  g_autoptr(Source) source = source_open(path, reading);
  g_autoptr(Listing) listing = source ? listing_new(source, ROLE_UPGRADES, NULL, reading) : NULL;
  if (!listing)
    return NULL;
  Column table[] = {
      {"material", CELL_TEXT, offsetof(Record, material), COLUMN_REQUIRED, .index = -1},
      {"upgrade", CELL_TEXT, offsetof(Record, upgrade), COLUMN_REQUIRED, .index = -1},
      {.name = NULL}};
  Rules rules = rules_default();
  Columns columns = {listing, table, .rules = &rules};
  columns_find(&columns);
  g_autoptr(GPtrArray) upgrades = upgrades_new();
  for (guint r = 0; columns_reach(&columns, r); r++) {
    Record record = {0};
    columns_read(&columns, listing_row(listing, r), &record, reading->faults);
    g_autoptr(GRefString) material = record.material;
    g_autoptr(GRefString) upgrade = record.upgrade;
    if (material && upgrade)
      upgrades_add(upgrades, material, upgrade);
    listing->account->rows_read += material && upgrade;
  }
  return reading->faults->len == before ? g_steal_pointer(&upgrades) : NULL;
}
