#include "input/records/intake.h"
#include "input/table/switches.h"

Intake intake_start(const Columns *columns, Job *job) {
  return (Intake){columns,
                  job,
                  g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                  g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                  g_ptr_array_new(),
                  g_ptr_array_new(),
                  messages_new()};
}

void intake_clear(Intake *intake) {
  const Listing *listing = intake->columns->listing;
  if (intake->disabled->len > 0) {
    int column = switches_off_by(listing, intake->disabled->pdata[0]);
    const Heading *heading = header_at(&listing->header, column);
    g_autofree char *why = heading->match <= MATCH_EXACT
                               ? g_strdup("left out, since it is not enabled")
                               : g_strdup_printf("left out, since column %s says so; to take it "
                                                 "all the same, add --ignore-column \"%s\"",
                                                 heading->text, heading->text);
    listing_note_rows(listing, intake->disabled, why);
  }
  listing_note_rows(listing, intake->renamed, "the label is used before, so it gets a number");
  g_hash_table_unref(intake->rows_by_id);
  g_hash_table_unref(intake->repeats);
  g_ptr_array_unref(intake->disabled);
  g_ptr_array_unref(intake->renamed);
  g_ptr_array_unref(intake->faults);
}

bool intake_is_on(Intake *intake, const Row *row) {
  switches_check(intake->columns->listing, row, intake->faults);
  return switches_off_by(intake->columns->listing, row) < 0;
}

ColumnUse intake_id_use(const Listing *listing, bool lasting) {
  if (!listing_first_filled(listing, "id")) {
    if (lasting)
      listing_say(listing, listing->reading->faults, listing->header_line, "id",
                  "the rows have no ids, and the next import finds a row again by its id; add the "
                  "column, or name its header with --column id=HEADER");
    return COLUMN_OPTIONAL;
  }
  bool is_label = header_at(&listing->header, listing_column(listing, "id"))->match == MATCH_LOOSE;
  return is_label && !lasting ? COLUMN_OPTIONAL : COLUMN_REQUIRED;
}

static void number_label(Intake *intake, char **id) {
  g_autoptr(GRefString) label = *id;
  int number = MAX(1, GPOINTER_TO_INT(g_hash_table_lookup(intake->repeats, label)));
  for (*id = NULL; !*id;) {
    g_autofree char *numbered = g_strdup_printf("%s (%d)", label, ++number);
    if (!g_hash_table_contains(intake->rows_by_id, numbered))
      *id = g_ref_string_new(numbered);
  }
  g_hash_table_insert(intake->repeats, g_strdup(label), GINT_TO_POINTER(number));
}

void intake_name(Intake *intake, guint index, char **id) {
  const Listing *listing = intake->columns->listing;
  const Row *row = listing_row(listing, index);
  bool required = intake->columns->columns[0].use == COLUMN_REQUIRED;
  if (!*id && !required)
    *id = g_ref_string_new(text_of("%u", index + 1).s);
  const Row *first = *id ? g_hash_table_lookup(intake->rows_by_id, *id) : NULL;
  if (first && required) {
    columns_fault(intake->columns, listing->reading->faults, row, "id",
                  "\"%.60s\" is also on %s %d; give each row its own id, or name another column "
                  "with --column id=HEADER",
                  *id, listing->line_word, first->line);
  } else if (*id) {
    if (first) {
      number_label(intake, id);
      g_ptr_array_add(intake->renamed, (void *)row);
    }
    g_hash_table_insert(intake->rows_by_id, g_strdup(*id), (void *)row);
  }
}

static void skip(Intake *intake, const char *id) {
  Job *job = intake->job;
  const Listing *listing = intake->columns->listing;
  g_autoptr(GString) why = g_string_new(NULL);
  if (id)
    g_string_printf(why, "%s %s: ", listing->role == ROLE_STOCK ? "stock" : "order", id);
  for (guint f = 0; f < intake->faults->len; f++)
    g_string_append_printf(why, "%s%s", f ? ". " : "", (const char *)intake->faults->pdata[f]);
  listing->reading->skipped_faults += intake->faults->len;
  job->skipped = job->skipped ? job->skipped : messages_new();
  messages_add(job->skipped, "%s", why->str);
  messages_add(listing->reading->notes, "skipped %s", why->str);
}

bool intake_accept(Intake *intake, const Row *row, const char *id, bool enabled) {
  Reading *reading = intake->columns->listing->reading;
  bool valid = intake->faults->len == 0;
  if (!enabled)
    g_ptr_array_add(intake->disabled, (void *)row);
  else if (!valid && reading->skip_invalid)
    skip(intake, id);
  for (guint f = 0; enabled && !reading->skip_invalid && f < intake->faults->len; f++)
    g_ptr_array_add(reading->faults, g_strdup(intake->faults->pdata[f]));
  reading->invalid_rows += enabled && !valid && !reading->skip_invalid;
  intake->columns->listing->account->rows_read += enabled && valid;
  g_ptr_array_set_size(intake->faults, 0);
  return enabled && valid;
}
