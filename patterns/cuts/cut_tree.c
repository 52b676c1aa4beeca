#include "patterns/cuts/cut_tree.h"

#include "patterns/cuts/gaps.h"

/* A node that is yet to be divided. */
typedef struct {
  int node;
  Gaps *gaps;
} Pending;

/* Adds the node for a group: its `items`, or what is left in `gaps`. Takes over both. */
static void add_child(CutTree *tree, const Box *boxes, int stage, GArray *items, Gaps *gaps,
                      GArray *pending) {
  CutNode *node = &tree->nodes[tree->n_nodes];
  *node = (CutNode){.stage = stage, .item = NO_NODE};
  if (gaps && gaps_count(gaps) == 1) {
    items = gaps_items(gaps);
    g_clear_pointer(&gaps, gaps_free);
  }
  if (items && items->len == 1) {
    node->item = g_array_index(items, int, 0);
    node->box = boxes[node->item];
  } else {
    Pending next = {tree->n_nodes,
                    items ? gaps_new(boxes, (int *)(void *)items->data, (int)items->len) : gaps};
    node->box = gaps_box(next.gaps);
    g_array_append_val(pending, next);
  }
  if (items)
    g_array_unref(items);
  tree->n_nodes++;
}

static void divide(CutTree *tree, const Box *boxes, Pending part, GArray *pending) {
  CutNode *node = &tree->nodes[part.node];
  g_autoptr(GPtrArray) groups = g_ptr_array_new();
  gaps_split(part.gaps, cut_tree_axis(tree, node), groups);
  if (groups->len == 1 && node->stage > 1) {
    g_ptr_array_add(tree->stuck, gaps_items(part.gaps));
    gaps_free(part.gaps);
    return;
  }
  node->first_child = tree->n_nodes;
  node->n_children = (int)groups->len;
  for (guint g = 0; g < groups->len; g++)
    add_child(tree, boxes, node->stage + 1, groups->pdata[g], groups->pdata[g] ? NULL : part.gaps,
              pending);
}

CutTree *cut_tree_new(const Box *boxes, int n_boxes, Box sheet, int first_axis) {
  CutTree *tree = g_new(CutTree, 1);
  *tree = (CutTree){.nodes = g_new(CutNode, 2 * (size_t)n_boxes + 2),
                    .n_nodes = 1,
                    .first_axis = first_axis,
                    .stuck = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
  tree->nodes[0] = (CutNode){.box = sheet, .stage = 1, .item = NO_NODE};
  if (n_boxes == 0)
    return tree;
  g_autofree int *items = g_new(int, n_boxes);
  for (int i = 0; i < n_boxes; i++)
    items[i] = i;
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(Pending));
  Pending part = {0, gaps_new(boxes, items, n_boxes)};
  g_array_append_val(pending, part);
  while (pending->len > 0) {
    part = g_array_index(pending, Pending, pending->len - 1);
    g_array_set_size(pending, pending->len - 1);
    divide(tree, boxes, part, pending);
  }
  return tree;
}

CutTree *cut_tree_of_pattern(const Job *job, const Pattern *pattern, int first_axis) {
  g_autofree Box *boxes = g_new(Box, pattern->n_pieces + 1);
  Box sheet;
  for (int axis = 0; axis < 2; axis++) {
    sheet.low[axis] = job->rules.trim;
    sheet.high[axis] = job->rules.trim + pattern_usable(job, pattern, axis) + job->rules.kerf;
  }
  for (int p = 0; p < pattern->n_pieces; p++)
    boxes[p] = box_of_piece(&pattern->pieces[p], job->rules.kerf);
  return cut_tree_new(boxes, pattern->n_pieces, sheet, first_axis);
}

void cut_tree_free(CutTree *tree) {
  g_free(tree->nodes);
  g_ptr_array_unref(tree->stuck);
  g_free(tree);
}

int cut_tree_stages(const CutTree *tree, bool exact) {
  int stages = 0;
  for (const CutNode *node = tree->nodes; node < tree->nodes + tree->n_nodes; node++) {
    int other = 1 - cut_tree_axis(tree, node);
    for (int c = 0; c < node->n_children; c++) {
      const Box *child = &tree->nodes[node->first_child + c].box;
      bool trimmed = box_size(child, other) < box_size(&node->box, other);
      stages = MAX(stages, node->stage + (exact && trimmed));
    }
  }
  return stages;
}

/* A node with the part of the sheet that holds it when its turn comes. */
typedef struct {
  int node;
  Box part;
} Turn;

/* Cuts each child of the node, or the node's own rectangle, to its size along the node's axis. */
static void cut_part(const CutTree *tree, Turn turn, Length kerf, GArray *cuts) {
  const CutNode *node = &tree->nodes[turn.node];
  int axis = cut_tree_axis(tree, node), n = node->item == NO_NODE ? node->n_children : 1;
  const CutNode *children = node->item == NO_NODE ? &tree->nodes[node->first_child] : node;
  Cut cut = {node->stage, axis, 0, turn.part.low[1 - axis], turn.part.high[1 - axis] - kerf};
  Length edge = turn.part.low[axis];
  for (const CutNode *child = children; child < children + n; child++) {
    cut.at = child->box.low[axis] - kerf;
    if (child->box.low[axis] > edge)
      g_array_append_val(cuts, cut);
    edge = child->box.high[axis];
    cut.at = edge - kerf;
    if (edge < turn.part.high[axis])
      g_array_append_val(cuts, cut);
  }
}

GArray *cut_tree_cuts(const CutTree *tree, Length kerf) {
  GArray *cuts = g_array_new(FALSE, FALSE, sizeof(Cut));
  g_autoptr(GArray) turns = g_array_new(FALSE, FALSE, sizeof(Turn));
  Turn turn = {0, tree->nodes[0].box};
  g_array_append_val(turns, turn);
  while (turns->len > 0) {
    turn = g_array_index(turns, Turn, turns->len - 1);
    g_array_set_size(turns, turns->len - 1);
    cut_part(tree, turn, kerf, cuts);
    const CutNode *node = &tree->nodes[turn.node];
    int axis = cut_tree_axis(tree, node);
    for (int c = node->n_children - 1; c >= 0; c--) {
      Turn next = {node->first_child + c, turn.part};
      next.part.low[axis] = tree->nodes[next.node].box.low[axis];
      next.part.high[axis] = tree->nodes[next.node].box.high[axis];
      g_array_append_val(turns, next);
    }
  }
  return cuts;
}
