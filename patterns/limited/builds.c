/* Wang's builds ("Two algorithms for constrained two-dimensional cutting stock problems", 1983):
 * every guillotine pattern is two smaller ones side by side. Blocks are built from the smallest
 * area up, and in each band of area a beam keeps those with the best bound on a whole pattern.
 * When the beam leaves out nothing that could win, the best pattern is proven. */
#include "patterns/limited/builds.h"

#include <math.h>
#include <string.h>

#include "patterns/limited/copies.h"

enum { BANDS = 96, NO_BLOCK = -1 };

typedef struct {
  Length size[2];
  double value[2]; /* before and after multipliers */
  double bound;
  uint64_t hash; /* of its limited copies */
  int parts[2];  /* blocks; or NO_BLOCK and a shape */
  int axis;
  int stages[2]; /* that it takes when its first cuts cross each axis */
} Build;

/* A block as the partner of others along one axis, filed under its size across. */
typedef struct {
  int along, reach; /* its cells along; the most cells across that it is worth padding to */
  int block;
  double value[2];
} Partner;

typedef struct {
  GArray *partners;
  int reach;
} Shelf;

typedef struct {
  Builds *builds;
  Copies copies;
  GArray *blocks, *words; /* those in use, and their copies */
  Shelf *shelves[2];
  GArray *bands[BANDS]; /* heaps of waiting blocks, the worst on top */
  int band;             /* being emptied */
  uint64_t *seen;       /* a hash set that may forget */
  size_t seen_mask;
  Build best;
  double enough; /* a bound must pass this */
  int64_t work;
} Search;

static const Build *block_at(const Search *search, int index) {
  return &g_array_index(search->blocks, Build, index);
}

static uint64_t *words_at(const Search *search, int index) {
  return &g_array_index(search->words, uint64_t, index * search->copies.n_words);
}

static int cells_of(const Search *search, const Build *block, int axis) {
  return (int)(block->size[axis] / search->builds->bounds[0]->grid[axis].cell);
}

static inline double bound_at(const Search *search, int axis, int along, int across,
                              const double value[2]) {
  const Complement *const *bounds = search->builds->bounds;
  int x = axis == AXIS_X ? along : across, y = axis == AXIS_X ? across : along;
  double bound = complement_bound(bounds[0], x, y, value[0]);
  return bounds[1] && bound > search->enough
             ? MIN(bound, complement_bound(bounds[1], x, y, value[1]))
             : bound;
}

static void set_to_beat(Search *search, double value) {
  search->builds->to_beat = value;
  search->enough = value + MAX(search->builds->grain * (1 - 1e-6), 1e-7 * value);
}

static uint64_t mix(uint64_t hash) {
  hash *= UINT64_C(0x9E3779B97F4A7C15);
  return hash ^ hash >> 31;
}

static bool is_new(Search *search, const Build *block) {
  uint64_t key =
      mix(mix(mix(block->hash + (uint64_t)block->size[AXIS_X]) + (uint64_t)block->size[AXIS_Y]) +
          (uint64_t)llround(block->value[0] / search->builds->bounds[0]->unscale));
  key = mix(key + ((uint64_t)block->stages[AXIS_X] << 32) + (uint64_t)block->stages[AXIS_Y]) | 1;
  uint64_t *slot = &search->seen[key >> 1 & search->seen_mask];
  bool fresh = *slot != key;
  *slot = key;
  return fresh;
}

static void leave_out(Search *search, double bound) {
  search->builds->unexplored = MAX(search->builds->unexplored, bound);
}

static void heap_put(GArray *heap, guint most, const Build *block) {
  guint at = 0;
  if (heap->len < most) {
    at = g_array_set_size(heap, heap->len + 1)->len - 1;
    for (; at > 0 && g_array_index(heap, Build, (at - 1) / 2).bound > block->bound;
         at = (at - 1) / 2)
      g_array_index(heap, Build, at) = g_array_index(heap, Build, (at - 1) / 2);
  } else {
    for (guint child = 1; child < most; at = child, child = 2 * at + 1) {
      child += child + 1 < most && g_array_index(heap, Build, child + 1).bound <
                                       g_array_index(heap, Build, child).bound;
      if (g_array_index(heap, Build, child).bound >= block->bound)
        break;
      g_array_index(heap, Build, at) = g_array_index(heap, Build, child);
    }
  }
  g_array_index(heap, Build, at) = *block;
}

static void offer(Search *search, Build *block) {
  const Region *region = &search->builds->region;
  if (block->value[0] > search->enough) {
    search->best = *block;
    set_to_beat(search, block->value[0]);
  }
  double share = area_of(block->size[AXIS_X], block->size[AXIS_Y]) /
                 area_of(region->size[AXIS_X], region->size[AXIS_Y]);
  /* The bands are narrower for small blocks, which are many and are the parts of all the others. */
  int band = MAX(search->band + 1, (int)(BANDS * sqrt(share)));
  GArray *heap = search->bands[MIN(band, BANDS - 1)];
  guint most = (guint)search->builds->width;
  if (block->bound <= search->enough)
    return;
  if (heap->len == most && block->bound <= g_array_index(heap, Build, 0).bound) {
    leave_out(search, block->bound);
  } else if (is_new(search, block)) {
    if (heap->len == most)
      leave_out(search, g_array_index(heap, Build, 0).bound);
    heap_put(heap, most, block);
    search->work += 100;
  }
}

/* Returns false if the joined block takes too many stages. */
static bool count_stages(const Region *region, const Build *a, const Build *b, Build *joined) {
  int axis = joined->axis, other = 1 - axis;
  if (region->stages == STAGES_ANY)
    return true;
  int stages = MAX(a->stages[axis], b->stages[axis]);
  if (region->exact && a->size[other] != b->size[other])
    stages = MAX(stages, 2);
  joined->stages[axis] = stages;
  joined->stages[other] = stages + 1;
  return joined->stages[region->axis] <= region->stages;
}

static void join(Search *search, int first, int second, int axis, double bound) {
  const Build *a = block_at(search, first), *b = block_at(search, second);
  const Region *region = &search->builds->region;
  search->work += 12;
  if (a->size[axis] + b->size[axis] > region->size[axis] ||
      !copies_allow(&search->copies, words_at(search, first), words_at(search, second)))
    return;
  Build joined = {.value = {a->value[0] + b->value[0], a->value[1] + b->value[1]},
                  .bound = bound,
                  .hash = a->hash + b->hash,
                  .parts = {first, second},
                  .axis = axis};
  joined.size[axis] = a->size[axis] + b->size[axis];
  joined.size[1 - axis] = MAX(a->size[1 - axis], b->size[1 - axis]);
  if (count_stages(region, a, b, &joined))
    offer(search, &joined);
}

/* Files the block, and joins it with each partner that is near enough in size across. */
static void join_along(Search *search, int index, int axis) {
  const Build *block = block_at(search, index);
  const Grid *grids = search->builds->bounds[0]->grid;
  int across = cells_of(search, block, 1 - axis);
  Partner own = {cells_of(search, block, axis), across, index, {block->value[0], block->value[1]}};
  while (own.reach < grids[1 - axis].last &&
         bound_at(search, axis, own.along, own.reach + 1, own.value) > search->enough)
    own.reach++;
  Shelf *shelves = search->shelves[axis];
  if (!shelves[across].partners)
    shelves[across].partners = g_array_new(FALSE, FALSE, sizeof(Partner));
  g_array_append_val(shelves[across].partners, own);
  shelves[across].reach = MAX(shelves[across].reach, own.reach);
  for (int row = 1, room = grids[axis].last - own.along; row <= own.reach; row++) {
    guint n = shelves[row].reach >= across ? shelves[row].partners->len : 0;
    for (guint p = 0; p < n; p++) {
      const Partner *partner = &g_array_index(shelves[row].partners, Partner, p);
      if (partner->along > room || partner->reach < across)
        continue;
      double value[2] = {own.value[0] + partner->value[0], own.value[1] + partner->value[1]};
      double bound = bound_at(search, axis, own.along + partner->along, MAX(across, row), value);
      if (bound > search->enough)
        join(search, index, partner->block, axis, bound);
    }
    search->work += 2 + 3 * (int64_t)n;
  }
}

static void take_into_use(Search *search, const Build *block) {
  int index = (int)search->blocks->len, n_words = search->copies.n_words;
  g_array_append_vals(search->blocks, block, 1);
  g_array_set_size(search->words, (guint)((index + 1) * n_words + 1));
  if (block->parts[0] == NO_BLOCK)
    copies_add(&search->copies, words_at(search, index),
               packing_shape(search->builds->packing, (guint)block->parts[1]));
  for (int w = 0; w < n_words && block->parts[0] != NO_BLOCK; w++)
    words_at(search, index)[w] =
        words_at(search, block->parts[0])[w] + words_at(search, block->parts[1])[w];
  join_along(search, index, AXIS_X);
  join_along(search, index, AXIS_Y);
}

static void start_with_shapes(Search *search) {
  const Builds *builds = search->builds;
  const double *multipliers = builds->bounds[1] ? builds->bounds[1]->multipliers : NULL;
  for (guint i = 0; i < builds->packing->shapes->len; i++) {
    const Shape *shape = packing_shape(builds->packing, i);
    Build leaf = {
        .size = {shape->size[AXIS_X], shape->size[AXIS_Y]},
        .value = {shape->value,
                  shape->value - (multipliers ? shape->blanks * multipliers[shape->item] : 0)},
        .hash = search->copies.word[shape->item] < 0
                    ? 0
                    : (uint64_t)shape->blanks * mix(mix((uint64_t)shape->item + 1)),
        .parts = {NO_BLOCK, (int)i},
        .stages = {1, 1}};
    leaf.stages[1 - builds->region.axis] += shape->alone;
    if (leaf.value[0] > search->enough) {
      search->best = leaf;
      set_to_beat(search, leaf.value[0]);
    }
    if (bound_at(search, AXIS_X, cells_of(search, &leaf, AXIS_X), cells_of(search, &leaf, AXIS_Y),
                 leaf.value) > search->enough)
      take_into_use(search, &leaf);
  }
}

static void empty_bands(Search *search) {
  Effort *effort = search->builds->packing->request->effort;
  for (search->band = 0; search->band < BANDS; search->band++)
    /* What the last band's blocks make falls into the last band again. */
    while (search->bands[search->band]->len > 0) {
      g_autoptr(GArray) waiting = search->bands[search->band];
      search->bands[search->band] = g_array_new(FALSE, FALSE, sizeof(Build));
      for (guint w = waiting->len; w-- > 0;) {
        const Build *block = &g_array_index(waiting, Build, w);
        effort->spent += search->work;
        search->work = 0;
        if (block->bound > search->enough && effort_over(effort))
          leave_out(search, block->bound);
        else if (block->bound > search->enough)
          take_into_use(search, block);
      }
    }
}

static void lay_out(const Search *search, const Build *block, const Length from[2]) {
  Length at[2] = {from[AXIS_X], from[AXIS_Y]};
  for (; block->parts[0] != NO_BLOCK; block = block_at(search, block->parts[0])) {
    lay_out(search, block_at(search, block->parts[1]), at);
    at[block->axis] += block_at(search, block->parts[1])->size[block->axis];
  }
  packing_place(search->builds->packing,
                packing_shape(search->builds->packing, (guint)block->parts[1]), at);
}

static void search_clear(Search *search) {
  for (int axis = 0; axis < 2; axis++) {
    for (int row = 0; row <= search->builds->bounds[0]->grid[1 - axis].last; row++)
      g_clear_pointer(&search->shelves[axis][row].partners, g_array_unref);
    g_free(search->shelves[axis]);
  }
  for (int band = 0; band < BANDS; band++)
    g_array_unref(search->bands[band]);
  g_array_unref(search->blocks);
  g_array_unref(search->words);
  g_free(search->seen);
  copies_clear(&search->copies);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

bool builds_search(Builds *builds) {
  g_auto(Search) search = {
      .builds = builds,
      .copies = copies_plan(builds->packing, &builds->region),
      .blocks = g_array_new(FALSE, FALSE, sizeof(Build)),
      .words = g_array_new(FALSE, TRUE, sizeof(uint64_t)),
      .band = -1,
      .seen_mask = ((size_t)1 << MIN(22, g_bit_storage((gulong)builds->width) + 11)) - 1};
  search.seen = g_new0(uint64_t, search.seen_mask + 1);
  for (int axis = 0; axis < 2; axis++)
    search.shelves[axis] = g_new0(Shelf, builds->bounds[0]->grid[1 - axis].last + 1);
  for (int band = 0; band < BANDS; band++)
    search.bands[band] = g_array_new(FALSE, FALSE, sizeof(Build));
  builds->unexplored = 0;
  set_to_beat(&search, builds->to_beat);
  start_with_shapes(&search);
  empty_bands(&search);
  if (search.best.value[0] == 0)
    return false;
  packing_reset(builds->packing);
  lay_out(&search, &search.best, builds->region.at);
  return true;
}
