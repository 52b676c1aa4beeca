#include "reports/plan/paper/labels.h"

#include <inttypes.h>

#include "model/figures.h"
#include "model/plant/line_up.h"

enum { MOST_LABELS = 100000, INSET = 17 };

typedef struct {
  int rows;
  double left, top, width, height, gap; /* two columns, with the gap between */
} Stationery;

static const Stationery STATIONERY[] = {
    [PAPER_A4] = {4, 0, 0, 297.638, 210.472, 0}, [PAPER_LETTER] = {3, 11.25, 36, 288, 240, 13.5}};

typedef struct {
  const char *name, *customer, *material;
  Colour colour;
  Text size, count, remark, stack;
} Label;

typedef struct {
  const Plan *plan;
  Paper paper;
  GPtrArray *pages;
  int made;
} Printer;

static Frame next_place(Printer *printer) {
  const Stationery *sheet = &STATIONERY[printer->paper];
  int place = printer->made++ % (2 * sheet->rows), row = place / 2;
  if (place == 0)
    g_ptr_array_add(printer->pages,
                    drawing_new(paper_short_side(printer->paper), paper_long_side(printer->paper),
                                printer->made == 1 ? "Stack labels" : ""));
  return (Frame){sheet->left + place % 2 * (sheet->width + sheet->gap) + INSET,
                 sheet->top + row * sheet->height + INSET, sheet->width - 2 * INSET,
                 sheet->height - 2 * INSET};
}

/* Smaller first, and then shorter. */
static void write_line(Drawing *page, Frame frame, double y, double size, bool bold,
                       const char *text) {
  g_autofree char *printable = words_printable(text ? text : "");
  double room = frame.width - 20, fitting = room / (1.07 * drawing_text_width(printable, 1) + 1e-9);
  draw_short_text(page, frame.x + 10, frame.y + y * frame.height,
                  (Lettering){CLAMP(fitting, 8, size), .bold = bold, .room = room}, printable);
}

static void print_label(Printer *printer, const Run *run, const Label *label) {
  Frame frame = next_place(printer);
  Drawing *page = printer->pages->pdata[printer->pages->len - 1];
  draw_box(page, (Frame){frame.x, frame.y, frame.width, 0.25 * frame.height},
           (Pen){.fill = label->colour});
  draw_box(page, frame, (Pen){.line = COLOUR_INK, .weight = 0.8});
  g_autofree char *name = words_printable(label->name);
  if (drawing_text_width(name, 12) <= frame.width) {
    write_line(page, frame, 0.125, 26, true, name);
  } else {
    char *half = g_utf8_offset_to_pointer(name, g_utf8_strlen(name, -1) / 2);
    size_t to_break = strcspn(half, " -_/");
    half += half[to_break] && to_break < 8 ? to_break + 1 : 0;
    write_line(page, frame, 0.17, 12, true, half);
    *half = '\0';
    write_line(page, frame, 0.08, 12, true, name);
  }
  write_line(page, frame, 0.33, 12, false, label->customer);
  write_line(page, frame, 0.47, 18, true, label->size.s);
  write_line(page, frame, 0.585, 11, false, label->material);
  write_line(page, frame, 0.72, 20, true, label->count.s);
  write_line(page, frame, 0.84, 9.5, false, label->remark.s);
  int64_t id = printer->plan->id;
  write_line(page, frame, 0.93, 9.5, false,
             text_of("%s %d%s", id ? text_of("Plan %" PRId64 ", run", id).s : "Run", run->id,
                     label->stack.s)
                 .s);
}

static void print_stacks(Printer *printer, const Run *run, Content content, int64_t most) {
  const Job *job = printer->plan->job;
  const Order *order = &job->orders[content.order];
  Unit unit = job->rules.unit;
  int64_t lot = job_lot(job, run->pattern->stock, content.order);
  int64_t pieces = content_pieces(job, content, run->amount) / lot,
          stacks = most ? divide_up(pieces, most) : 1;
  Label label = {
      order->id,
      order->customer,
      pattern_material(job, run->pattern),
      colour_of_order(content.order),
      .size =
          text_of("%s %s", order_size_text(order, job->rules.unit).s, UNIT_NAMES[job->rules.unit]),
      .remark = text_of("%s ordered%s%s",
                        order_count_text(order, order->quantity + order->made_before, unit).s,
                        order->due ? ", due " : "", order->due ? order->due : "")};
  for (int64_t s = 0; s < stacks && pieces > 0 && printer->made <= MOST_LABELS; s++) {
    int64_t here = most ? MIN(most, pieces - s * most) : pieces;
    label.count = words_count(here, order->step ? "blank" : job_words(job)->piece);
    if (order->by_weight)
      label.count = text_of("%s, %s", label.count.s, grams_text(here * lot, unit).s);
    if (stacks > 1)
      label.stack = text_of(", stack %" PRId64 " of %" PRId64, s + 1, stacks);
    print_label(printer, run, &label);
  }
}

static void print_remnant(Printer *printer, const Run *run, const Offcut *offcut, guint number) {
  int64_t plan = printer->plan->id;
  const Job *job = printer->plan->job;
  Stock kept = remnant_stock(job, run->pattern, offcut);
  print_label(printer, run,
              &(Label){text_of("Remnant %s", plan ? remnant_id(plan, number).s : "").s, NULL,
                       pattern_material(job, run->pattern), COLOUR_PANEL,
                       .size = text_of("%s %s", stock_size_text(&kept, job->rules.unit).s,
                                       UNIT_NAMES[job->rules.unit]),
                       .count = stock_amount_text(&kept, run->amount, job->rules.unit),
                       .remark = {"to stock"}});
}

GPtrArray *labels_pages(const Plan *plan, const Printing *printing, GError **error) {
  g_autoptr(GPtrArray) pages = drawings_new();
  g_autoptr(Figures) figures = figures_new(plan);
  Printer printer = {plan, printing->paper, pages, 0};
  const Remnant *remnants = (const Remnant *)(void *)figures->remnants->data;
  for (guint r = 0, kept = 0; r < plan->runs->len; r++) {
    const Run *run = runs_at(plan->runs, r);
    EACH_CONTENT (content, run->pattern)
      print_stacks(&printer, run, *content, printing->stack);
    for (; kept < figures->remnants->len && remnants[kept].run == r; kept++)
      print_remnant(&printer, run, &remnants[kept].offcut, kept + 1);
  }
  if (printer.made == 0)
    next_place(&printer);
  if (printer.made <= MOST_LABELS)
    return g_steal_pointer(&pages);
  fail(error, ERROR_INPUT, "that would be more than %d labels; raise --stack", MOST_LABELS);
  return NULL;
}
