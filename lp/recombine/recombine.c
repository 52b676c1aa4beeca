#include "lp/recombine/recombine.h"

#include "lp/recombine/exchange.h"

/* With strips of several pieces each there is seldom anything to gain. */
static const double LEAST_PLAIN = 0.5;

/* Runs on one stock and of one material, taken apart along one axis. */
typedef struct {
  int axis;
  RowRule rule;
  GArray *kinds;       /* of Band, each different */
  GHashTable *kind_of; /* by its pattern, from 1 */
  GArray *parts;       /* for each run its number of bands, then their kinds */
  Runs *runs, *others;
  int bands, plain; /* in all; of one piece */
} Family;

static void band_clear(void *band) { pattern_unref(((Band *)band)->pattern); }

static GArray *bands_new(void) {
  GArray *bands = g_array_new(FALSE, FALSE, sizeof(Band));
  g_array_set_clear_func(bands, band_clear);
  return bands;
}

static void family_clear(Family *family) {
  g_hash_table_unref(family->kind_of);
  g_array_unref(family->kinds);
  g_array_unref(family->parts);
  g_array_unref(family->runs);
  g_array_unref(family->others);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Family, family_clear)

/* Of bands that give the same, the narrowest stands for all. */
static void add_band(Family *family, const Band *band) {
  int kind = GPOINTER_TO_INT(g_hash_table_lookup(family->kind_of, band->pattern)) - 1;
  Band copy = {pattern_ref(band->pattern), band->size};
  if (kind < 0) {
    kind = (int)family->kinds->len;
    g_array_append_val(family->kinds, copy);
    g_hash_table_insert(family->kind_of, pattern_ref(band->pattern), GINT_TO_POINTER(kind + 1));
  } else {
    Band *known = &g_array_index(family->kinds, Band, kind),
         other = copy.size < known->size ? *known : copy;
    *known = copy.size < known->size ? copy : *known;
    band_clear(&other);
  }
  g_array_append_val(family->parts, kind);
  family->bands++;
  family->plain += band->pattern->n_pieces == 1;
}

static Family family_of(Search *search, const Guide *guide, const Runs *runs, const Pattern *like,
                        int axis) {
  const Job *job = search->problem->job;
  Family family = {
      axis,
      {0},
      bands_new(),
      g_hash_table_new_full(pattern_hash, pattern_alike, (GDestroyNotify)pattern_unref, NULL),
      g_array_new(FALSE, FALSE, sizeof(int)),
      runs_new(),
      runs_new(),
      0,
      0};
  EACH_RUN (run, runs) {
    g_autoptr(GArray) bands = bands_new();
    bool akin = run->pattern->stock == like->stock &&
                pattern_group(job, run->pattern) == pattern_group(job, like) &&
                !guide_locks(guide, run->pattern);
    RowRule rule = akin ? search->problem->generator->take_apart(job, run->pattern, axis, bands)
                        : (RowRule){0};
    bool joins = rule.room > 0 && bands->len <= MOST_IN_A_ROW;
    runs_append(joins ? family.runs : family.others, run->pattern, run->amount, run->id);
    search->effort.spent += akin ? 600 * (int64_t)run->pattern->n_pieces : 0;
    if (!joins)
      continue;
    family.rule = rule;
    g_array_append_val(family.parts, bands->len);
    for (guint b = 0; b < bands->len; b++)
      add_band(&family, &g_array_index(bands, Band, b));
  }
  return family;
}

/* Returns the whole plan with the family's runs made fewer, or NULL. */
static Runs *deal_anew(Search *search, const Family *family) {
  const Band *kinds = (const Band *)(void *)family->kinds->data;
  g_autofree int64_t *sizes = g_new(int64_t, family->kinds->len);
  RowRule rule = family->rule;
  Length cell = rule.least > 0 ? rule.kerf : 0;
  for (guint k = 0; k < family->kinds->len; k++)
    cell = greatest_divisor(cell, kinds[k].size);
  for (guint k = 0; k < family->kinds->len; k++)
    sizes[k] = kinds[k].size / cell;
  rule.room /= cell;
  rule.least = divide_up(MAX(0, rule.least), cell);
  rule.kerf /= cell;
  g_auto(Rows) rows = rows_start(rule, sizes, (int)family->kinds->len,
                                 2 * (int)family->runs->len + 16, search->random);
  const int *parts = (const int *)(void *)family->parts->data;
  EACH_RUN (run, family->runs) {
    rows_add(&rows, parts + 1, *parts, run->amount);
    parts += 1 + *parts;
  }
  g_autoptr(GArray) best =
      exchange_parts(&rows, search->terms.min_run, search->random, &search->effort);
  Runs *runs = best ? runs_copy(family->others) : NULL;
  for (guint r = 0; best && r < best->len; r++) {
    const Row *row = &g_array_index(best, Row, r);
    const Band *bands[MOST_IN_A_ROW];
    for (int p = 0; p < row->n; p++)
      bands[p] = &kinds[row->parts[p]];
    g_autoptr(Pattern) pattern =
        search->problem->generator->put_together(bands, row->n, family->axis);
    runs_append(runs, pattern, row->amount, 0);
  }
  return runs;
}

static double promise_of(const Family *family) {
  return family->runs->len > 2 && family->bands > (int)family->runs->len
             ? (double)family->plain / family->bands
             : 0;
}

void recombine_runs(Search *search, const Guide *guide, Runs **runs, int64_t work) {
  if (!search->problem->generator->take_apart || (*runs)->len == 0 ||
      heuristic_is_in(search->without, HEURISTIC_RECOMBINE))
    return;
  const Pattern *like = runs_at(*runs, (guint)search_pick(search, (int)(*runs)->len))->pattern;
  g_auto(Family) along = family_of(search, guide, *runs, like, AXIS_X);
  g_auto(Family) across = family_of(search, guide, *runs, like, AXIS_Y);
  const Family *family =
      promise_of(&along) * along.runs->len >= promise_of(&across) * across.runs->len ? &along
                                                                                     : &across;
  double plain = promise_of(family);
  if (plain < LEAST_PLAIN || !search_turn_to(search, HEURISTIC_RECOMBINE))
    return;
  int64_t allowed = effort_narrow(
      &search->effort, heuristic_work(HEURISTIC_RECOMBINE, pow(plain, 8) * (double)work));
  Runs *fewer = deal_anew(search, family);
  search->effort.allowed = allowed;
  if (!fewer)
    return;
  runs_merge(fewer);
  runs_replace(runs, fewer);
  search_offer(search, fewer);
}
