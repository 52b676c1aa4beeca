/* What the floor is told of random plans: the operator's steps, and where the area goes. */
#include "model/settle.h"
#include "model/steps/steps.h"
#include "model/yield/waste.h"
#include "support/random_job.h"
#include "support/testing.h"

enum { SIDE = 60 };

static Plan *random_plan(guint32 seed, Machine machine) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(Job) job = random_job(random, machine, (JobSize){6, 30, 2, SIDE});
  job->rules.time_limit = seed % 8 < 4 ? 0.05 : 0.001; /* first plans have the loosest layouts */
  job->rules.threads = 1;
  if (machine != MACHINE_CORRUGATOR && seed % 4 == 1)
    job->rules.min_remnant[0] = job->rules.min_remnant[1] = 4 * MILLIMETRE;
  if (machine == MACHINE_GUILLOTINE && seed % 4 == 2)
    random_job_limit_shear(random, job);
  job_settle(job);
  return test_solve(job);
}

/* A part on the operator's table, known by its size and by what the list calls it. */
typedef struct {
  const SheetPart *name;
  Length size[2];
} OnTable;

static void lay_down(GArray *table, const SheetPart *name, const Length size[2]) {
  assert_memory_equal(name->size, size, sizeof name->size);
  g_array_append_vals(table, &(OnTable){name, {size[0], size[1]}}, 1);
}

static void follow(GArray *table, const Step *step, Length kerf) {
  int taken = 0, axis = step->taken->axis;
  for (guint p = table->len; p-- > 0;) {
    OnTable part = g_array_index(table, OnTable, p);
    if (part.name != step->taken)
      continue;
    taken++;
    for (int c = 0; c < step->cuts; c++) {
      Length off[2] = {part.size[0], part.size[1]};
      off[axis] = step->gauge;
      assert_true(step->gauge < part.size[axis]);
      lay_down(table, step->gives, off);
      part.size[axis] = MAX(0, part.size[axis] - step->gauge - kerf);
    }
    g_array_index(table, OnTable, p) = part;
    if (step->rest) {
      g_array_remove_index(table, p);
      lay_down(table, step->rest, part.size);
    }
  }
  assert_int_equal(taken, step->taken->alike);
}

static bool shaves(const Steps *steps) {
  bool any = false;
  for (guint s = 0; s < steps->steps->len; s++)
    any = any || steps_at(steps, s)->gauge == 0;
  return any;
}

static void check_steps(const Job *job, const Pattern *pattern) {
  g_autoptr(Steps) steps = steps_new(job, pattern);
  for (int c = 0; c < pattern->n_cuts; c++)
    assert_in_range(steps->step_of_cut[c], 1, steps->steps->len);
  if (shaves(steps)) /* by how much, the list does not say */
    return;
  g_autoptr(GArray) table = g_array_new(FALSE, FALSE, sizeof(OnTable));
  lay_down(
      table, sheet_part(&steps->parts, 0),
      (Length[]){job_usable(job, pattern->stock, AXIS_X), job_usable(job, pattern->stock, AXIS_Y)});
  int cuts = 0;
  for (guint s = 0; s < steps->steps->len; s++) {
    const Step *step = steps_at(steps, s);
    assert_true(s == 0 || step[-1].taken->stage <= step->taken->stage);
    follow(table, step, job->rules.kerf);
    cuts += step->cuts * step->taken->alike;
  }
  assert_int_equal(cuts, pattern->n_cuts);
  g_autofree int *made = g_new0(int, job->n_orders);
  for (guint p = 0; p < table->len; p++) {
    const SheetPart *part = g_array_index(table, OnTable, p).name;
    assert_int_not_equal(part->fate, FATE_CUT);
    made[part->order] += part->fate == FATE_PIECE ? part->blanks : 0;
  }
  for (int i = 0; i < job->n_orders; i++)
    assert_int_equal(made[i], pattern_count(pattern, i));
}

TEST(following_the_steps_gives_the_pattern_s_pieces) {
  for (guint32 seed = 1; seed <= test_cases(80); seed++) {
    g_autoptr(Plan) plan = random_plan(seed, seed % 3 ? MACHINE_GUILLOTINE : MACHINE_STRIPS);
    for (guint r = 0; r < plan->runs->len; r++)
      check_steps(plan->job, runs_at(plan->runs, r)->pattern);
  }
}

TEST(the_gauge_comes_to_each_depth_once_in_a_stage) {
  for (guint32 seed = 4; seed <= 4 * test_cases(60); seed += 4) {
    g_autoptr(Plan) plan = random_plan(seed, MACHINE_GUILLOTINE);
    for (guint r = 0; r < plan->runs->len; r++) {
      g_autoptr(Steps) steps = steps_new(plan->job, runs_at(plan->runs, r)->pattern);
      for (guint s = 2; s < steps->steps->len; s++) {
        const Step *step = steps_at(steps, s);
        for (const Step *earlier = steps_at(steps, 0); earlier < step; earlier++)
          assert_false(earlier->taken->stage == step->taken->stage &&
                       earlier->gauge == step->gauge && step[-1].gauge != step->gauge);
      }
    }
  }
}

/* Marks each square millimetre of the sheet by the first cause that claims it. */
static void paint(int sheet[SIDE][SIDE], const Length at[2], const Length size[2], int mark) {
  for (Length x = MAX(0, at[0]); x < MIN(at[0] + size[0], SIDE * MILLIMETRE); x += MILLIMETRE)
    for (Length y = MAX(0, at[1]); y < MIN(at[1] + size[1], SIDE * MILLIMETRE); y += MILLIMETRE)
      if (sheet[x / MILLIMETRE][y / MILLIMETRE] == WASTE_SIDE_TRIM)
        sheet[x / MILLIMETRE][y / MILLIMETRE] = mark;
}

static void check_sheet_areas(const Job *job, const Run *run, const Areas *areas) {
  const Pattern *pattern = run->pattern;
  const Stock *stock = &job->stocks[pattern->stock];
  int sheet[SIDE][SIDE];
  Length trim = job->rules.trim;
  for (Length x = 0; x < SIDE * MILLIMETRE; x += MILLIMETRE)
    for (Length y = 0; y < SIDE * MILLIMETRE; y += MILLIMETRE)
      sheet[x / MILLIMETRE][y / MILLIMETRE] =
          x >= stock->length || y >= stock->width ? N_WASTES
          : MIN(x, y) < trim || x >= stock->length - trim || y >= stock->width - trim
              ? WASTE_EDGE_TRIM
              : WASTE_SIDE_TRIM;
  for (int p = 0; p < pattern->n_pieces; p++)
    paint(sheet, pattern->pieces[p].at, pattern->pieces[p].size, N_WASTES);
  for (const Cut *cut = pattern->cuts; cut < pattern->cuts + pattern->n_cuts; cut++) {
    Length at[2] = {cut->from, cut->from}, size[2] = {cut->to - cut->from, cut->to - cut->from};
    at[cut->axis] = cut->at;
    size[cut->axis] = job->rules.kerf;
    paint(sheet, at, size, WASTE_KERF);
  }
  double counted[N_WASTES + 1] = {0}, each = area_of(MILLIMETRE, MILLIMETRE) * (double)run->amount;
  for (int x = 0; x < SIDE; x++)
    for (int y = 0; y < SIDE; y++)
      counted[sheet[x][y]] += each;
  assert_close(areas->waste[WASTE_EDGE_TRIM], counted[WASTE_EDGE_TRIM]);
  assert_close(areas->waste[WASTE_KERF], counted[WASTE_KERF]);
  assert_close(areas->waste[WASTE_SIDE_TRIM] + areas->waste[WASTE_REMNANT],
               counted[WASTE_SIDE_TRIM]);
}

TEST(each_cause_of_waste_has_the_area_that_it_covers) {
  for (guint32 seed = 1; seed <= test_cases(60); seed++) {
    g_autoptr(Plan) plan = random_plan(seed, seed % 3 ? MACHINE_GUILLOTINE : MACHINE_CORRUGATOR);
    const Job *job = plan->job;
    g_autoptr(Figures) figures = figures_new(plan);
    g_autofree Areas *areas = areas_by_run(plan, figures);
    for (guint r = 0; r < plan->runs->len; r++) {
      const Run *run = runs_at(plan->runs, r);
      if (job_on_rolls(job))
        assert_close(areas[r].waste[WASTE_SIDE_TRIM],
                     area_of(job_usable(job, run->pattern->stock, AXIS_Y) -
                                 pattern_lanes_width(job, run->pattern),
                             run->amount));
      else
        check_sheet_areas(job, run, &areas[r]);
    }
    Areas sum = areas_of_plan(plan, figures);
    assert_close(sum.useful, figures->useful_area);
    assert_close(sum.waste[WASTE_REMNANT], figures->remnant_area);
    assert_close(areas_share(&sum, sum.overrun), figures->surplus);
    assert_close(sum.useful + areas_lost(&sum) + sum.waste[WASTE_REMNANT], figures->consumed_area);
  }
}

RUN_TESTS(cmocka_unit_test(following_the_steps_gives_the_pattern_s_pieces),
          cmocka_unit_test(the_gauge_comes_to_each_depth_once_in_a_stage),
          cmocka_unit_test(each_cause_of_waste_has_the_area_that_it_covers))
