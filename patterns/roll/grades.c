#include "patterns/roll/grades.h"

#include <math.h>

static void visit_grade(const Request *request, int grade, bool graded, GradeVisitor visit,
                        void *data) {
  const Job *job = request->job;
  g_autofree Item *items = g_new(Item, request->n_items + 1);
  g_autofree double *to_beat = g_new(double, job->n_stocks);
  Request part = *request;
  part.items = items;
  part.to_beat = to_beat;
  part.n_items = 0;
  int stock = -1;
  for (int s = 0; s < job->n_stocks; s++) {
    to_beat[s] = job->stocks[s].grade == (graded ? grade : -1) ? request->to_beat[s] : INFINITY;
    stock = to_beat[s] < INFINITY ? s : stock;
  }
  for (const Item *item = request->items; stock >= 0 && item < request->items + request->n_items;
       item++)
    if (graded ? job_serves(job, stock, item->order) : job->orders[item->order].grade == grade)
      items[part.n_items++] = *item;
  if (part.n_items > 0)
    visit(&part, data);
}

void grades_split(const Request *request, GradeVisitor visit, void *data) {
  if (!request->job->rides) {
    visit(request, data);
    return;
  }
  for (int grade = 0; grade < request->job->n_grades; grade++) {
    visit_grade(request, grade, true, visit, data);
    visit_grade(request, grade, false, visit, data);
  }
}
