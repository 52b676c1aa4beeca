/* The generator for punched strips, after Cui, "Recursive algorithm for generating two-staged
 * cutting patterns of punched strips". A strip of order i and length x holds
 *
 *   n(i, x) = 0 if x < length(i), else 1 + floor((x - length(i)) / step(i)) blanks;
 *   F(x, y) = max over i of value(i) n(i, x) + F(x, y - width(i))   is a segment's worth;
 *   E(x)    = max over segments s of U(s) + E(x - length(s))        is the sheet's,
 *
 * where a segment is a normal length p with U = F(p, W), or one crosswise strip. These are the two
 * layers of the sheet table, with a shape for each strip that ends on a whole blank. */
#include "patterns/sheet/strips.h"

#include "patterns/cuts/tidy.h"
#include "patterns/limited/peel.h"
#include "patterns/sheet/catalogue.h"
#include "patterns/sheet/pricing.h"
#include "patterns/sheet/sheet_form.h"

static void fill_by_table(Packing *packing, Region region) { peel_fill(packing, region, NULL); }

static bool strips_seed(const Request *request, GPtrArray *patterns) {
  sheet_seed(request, patterns, fill_by_table);
  return false;
}

static Depth strips_complete_depth(const Job *job G_GNUC_UNUSED) { return DEPTH_INSTANT; }

/* For each strip, the length of its segment in the direction that the strip runs. */
static Length *find_room(const Job *job, const Pattern *pattern) {
  g_autoptr(CutTree) tree = cut_tree_of_pattern(job, pattern, pattern->first_axis);
  Length *room = g_new0(Length, pattern->n_pieces);
  for (const CutNode *node = tree->nodes; node < tree->nodes + tree->n_nodes; node++)
    for (int c = 0; c < node->n_children; c++) {
      const CutNode *child = &tree->nodes[node->first_child + c];
      if (child->item == NO_NODE)
        continue;
      int along = pattern->pieces[child->item].rotated;
      const CutNode *segment = node->stage == 1 && along == tree->first_axis ? child : node;
      room[child->item] = box_size(&segment->box, along) - job->rules.kerf;
    }
  return room;
}

static int64_t blanks_in(const Order *order, Length length) {
  return 1 + (length - order->length) / order->step;
}

static Pattern *strips_top_up(const Request *request, const Pattern *pattern) {
  const Job *job = request->job;
  g_autoptr(Pattern) packed = tidy_layout(job, pattern, pattern->first_axis);
  g_autofree Length *room = find_room(job, packed);
  g_autofree Piece *pieces = g_memdup2(packed->pieces, (size_t)packed->n_pieces * sizeof(Piece));
  g_autofree Item *items = g_new(Item, request->n_items + 1);
  Request rest = *request;
  rest.items = items;
  rest.n_items = 0;
  for (int w = 0; w < request->n_items; w++) {
    Item item = request->items[w];
    const Order *order = &job->orders[item.order];
    for (int p = 0; p < packed->n_pieces; p++) {
      Piece *strip = &pieces[p];
      if (strip->order != item.order)
        continue;
      int more = (int)MIN(item.limit, blanks_in(order, room[p]) - strip->blanks);
      strip->blanks += more;
      strip->size[strip->rotated] = order->length + (strip->blanks - 1) * order->step;
      item.limit -= more;
    }
    if (item.limit > 0)
      items[rest.n_items++] = item;
  }
  Pattern sketch = *packed;
  sketch.pieces = pieces;
  g_autoptr(Pattern) longer = pattern_new(&sketch);
  return sheet_top_up(&rest, longer, fill_by_table);
}

/* A strip is sheared at the full length of its segment, unless that would give it a blank more. */
static Pattern *strips_finish(const Job *job, const Pattern *pattern) {
  g_autoptr(Pattern) packed = tidy_layout(job, pattern, pattern->first_axis);
  g_autofree Length *room = find_room(job, packed);
  g_autofree Piece *pieces = g_memdup2(packed->pieces, (size_t)packed->n_pieces * sizeof(Piece));
  for (int p = 0; p < packed->n_pieces; p++)
    if (room[p] > 0 && blanks_in(&job->orders[pieces[p].order], room[p]) == pieces[p].blanks)
      pieces[p].size[pieces[p].rotated] = room[p];
  Pattern sketch = *packed;
  sketch.pieces = pieces;
  return tidy_add_cuts(job, &sketch);
}

const Generator STRIPS_GENERATOR = {.form = &SHEET_FORM,
                                    .seed = strips_seed,
                                    .list = catalogue_list,
                                    .price = sheet_price,
                                    .complete_depth = strips_complete_depth,
                                    .top_up = strips_top_up,
                                    .finish = strips_finish,

                                    .instant_items = 12};
