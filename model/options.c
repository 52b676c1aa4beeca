#include "model/options.h"

#include <string.h>

static const char *const OBJECTIVE_NAMES[] = {"cost", "contribution", NULL};
static const char *const FIRST_CUT_NAMES[] = {"any", "length", "width", NULL};

enum {
  GUILLOTINE = 1 << MACHINE_GUILLOTINE,
  SHEETS = GUILLOTINE | 1 << MACHINE_STRIPS,
  CORRUGATOR = 1 << MACHINE_CORRUGATOR,
  LINES = 1 << MACHINE_SLITTER | 1 << MACHINE_SAW,
  ALL = SHEETS | CORRUGATOR | LINES,
};

#define RULE(flag, type, field, about, on)                                                         \
  .name = (flag), .kind = OPTION_##type, .offset = offsetof(Rules, field), .topic = TOPIC_##about, \
  .machines = (on)

const Option OPTIONS[] = {
    {RULE("unit", CHOICE, unit, UNIT, ALL), .leading = true, .fallback = "mm",
     .argument = "mm|cm|m|in", .help = "the unit of every size", .choices = UNIT_NAMES},
    {RULE("machine", CHOICE, machine, KIND, ALL), .argument = "NAME",
     .help = "corrugator, guillotine, strips, slitter or saw (default: told from the files)",
     .choices = MACHINE_NAMES},
    {RULE("over", TOLERANCE, over, DEMAND, ALL), .leading = true, .argument = "P%",
     .help = "how far an order may be overrun, or a table by quantity like 20%:500,10%:5000,5% "
             "(default: 0%; on a corrugator, and by weight, 10%)",
     .most = 10000},
    {RULE("under", TOLERANCE, under, DEMAND, ALL), .leading = true, .fallback = "0%",
     .argument = "P%", .help = "how far an order may fall short, or such a table", .most = 100},
    {RULE("surplus-value", SHARE, surplus_value, DEMAND, ALL), .fallback = "1%", .argument = "P%",
     .help = "what surplus is worth, as a share of its material", .most = 99},
    {RULE("min-run", MIN_RUN, min_run, DEMAND, ALL), .leading = true, .fallback = "0",
     .argument = "N", .help = "fewest sheets, sets or bars in a run, or least length such as 300m"},
    {RULE("setup-cost", AMOUNT, setup_cost, DEMAND, ALL), .leading = true, .fallback = "0",
     .argument = "C", .help = "added to the cost for each run"},
    {RULE("max-setups", COUNT, max_setups, DEMAND, ALL), .fallback = "none", .argument = "N",
     .help = "most runs in the plan", .least = 1, .most = 1000000, .word = "none"},
    {RULE("allow-scrap", SWITCH, allow_scrap, DEMAND, ALL),
     .help = "may cut past an order's maximum and scrap it, to save a setup"},
    {RULE("partial", SWITCH, partial, DEMAND, ALL),
     .help = "plan what can be met, and list the rest"},
    {RULE("trim", LENGTH, trim, MACHINE, ALL), .leading = true, .fallback = "0", .argument = "LEN",
     .help = "lost at each edge or end, its cut included"},
    {RULE("kerf", LENGTH, kerf, MACHINE, SHEETS | LINES), .leading = true, .fallback = "0",
     .argument = "LEN", .help = "lost between pieces, other than on a corrugator"},
    {RULE("rotate", YES_NO, rotate, MACHINE, SHEETS), .leading = true, .fallback = "yes",
     .argument = "yes|no", .help = "whether pieces may turn, where the order does not say"},
    {RULE("stages", COUNT, stages, MACHINE, GUILLOTINE), .leading = true, .fallback = "3",
     .argument = "2|3|...|any", .help = "most cutting stages; a last trimming cut is free",
     .least = 2, .most = 1000000, .word = "any", .word_value = STAGES_ANY},
    {RULE("exact", SWITCH, exact, MACHINE, GUILLOTINE), .help = "no free trimming cut"},
    {RULE("first-cut", CHOICE, first_cut, MACHINE, SHEETS), .fallback = "any",
     .argument = "length|width|any", .help = "the side that first cuts run parallel to",
     .choices = FIRST_CUT_NAMES},
    {RULE("min-remnant", SIZE, min_remnant, DEMAND, SHEETS | LINES), .fallback = "none",
     .argument = "LxW|LEN",
     .help =
         "offcuts this large, either way round, are kept as stock; one size on a slitter or a saw"},
    {RULE("blade", LENGTH, blade, DEMAND, SHEETS), .fallback = "0", .argument = "LEN",
     .help = "the longest cut; 0 for no limit", .weighed = true, .binding = true},
    {RULE("back-gauge", LENGTH, back_gauge, DEMAND, SHEETS), .fallback = "0", .argument = "LEN",
     .help = "the deepest strip or piece that can be cut off; 0 for no limit", .weighed = true,
     .binding = true},
    {RULE("min-strip", LENGTH, min_strip, DEMAND, SHEETS), .fallback = "0", .argument = "LEN",
     .help = "the narrowest strip that can be held", .weighed = true, .binding = true},
    {RULE("groups", COUNT, groups, DEMAND, SHEETS), .fallback = "none", .argument = "1|2",
     .help = "for fixed knives: all strips are cut at the same places, or at two sets of places",
     .least = 1, .most = 2, .word = "none", .weighed = true, .binding = true},
    {RULE("max-length", LENGTH, max_length, DEMAND, SHEETS), .fallback = "0", .argument = "LEN",
     .help = "the longest sheet to cut off a coil, which is stock with no length; 0 for any",
     .binding = true},
    {RULE("knives", COUNT, knives, DEMAND, CORRUGATOR), .leading = true, .fallback = "2",
     .argument = "T", .help = "cut-off knives on the corrugator", .least = 1, .most = 8},
    {RULE("one-order-per-knife", SWITCH, one_order_per_knife, DEMAND, CORRUGATOR),
     .help = "orders of equal length do not share a knife"},
    {RULE("max-outs", COUNT, max_outs, ACROSS, CORRUGATOR | LINES), .leading = true,
     .fallback = "8", .argument = "Q",
     .help = "most lanes across the web; most strips in a set or pieces from a bar, where the "
             "default is none",
     .least = 1, .most = 60000, .word = "none", .binding = true},
    {RULE("max-orders", COUNT, max_orders, ACROSS, LINES), .fallback = "none", .argument = "N",
     .help = "most different orders in a set, or from a bar", .least = 1, .most = 60000,
     .word = "none", .weighed = true, .binding = true},
    {RULE("max-knife-outs", COUNT, max_knife_outs, DEMAND, CORRUGATOR), .fallback = "none",
     .argument = "Q", .help = "most lanes on one knife", .least = 1, .most = 64, .word = "none",
     .weighed = true},
    {RULE("max-trim", MAX_TRIM, max_trim, ACROSS, CORRUGATOR | LINES), .fallback = "none",
     .argument = "LEN|P%",
     .help = "most of a roll's width, or a bar's length, that is no piece, the trim included",
     .weighed = true, .binding = true},
    {RULE("min-chop", LENGTH, min_chop, DEMAND, CORRUGATOR), .fallback = "0", .argument = "LEN",
     .help = "the shortest length that a knife can cut"},
    {RULE("max-chop", LENGTH, max_chop, DEMAND, CORRUGATOR), .fallback = "0", .argument = "LEN",
     .help = "the longest; 0 for no limit"},
    {RULE("min-lane", LENGTH, min_lane, DEMAND, CORRUGATOR), .fallback = "0", .argument = "LEN",
     .help = "the narrowest lane that can be slit"},
    {RULE("width-change-cost", AMOUNT, width_change_cost, DEMAND, CORRUGATOR), .fallback = "0",
     .argument = "C", .help = "added to the cost for each change of roll width within a grade",
     .weighed = true},
    {RULE("max-widths", COUNT, max_widths, DEMAND, CORRUGATOR), .fallback = "none", .argument = "N",
     .help = "most roll widths for one grade", .least = 1, .most = 1000, .word = "none",
     .weighed = true},
    {RULE("max-splits", COUNT, max_splits, DEMAND, CORRUGATOR), .fallback = "none", .argument = "N",
     .help = "most runs that one order is spread over", .least = 1, .most = 1000, .word = "none",
     .weighed = true},
    {RULE("objective", CHOICE, objective, DEMAND, ALL), .fallback = "cost",
     .argument = "cost|contribution", .help = "the least cost, or the most income less cost",
     .choices = OBJECTIVE_NAMES, .binding = true},
    {RULE("speed", AMOUNT, speed, DEMAND, ALL), .fallback = "0", .argument = "N",
     .help =
         "sheets, sets or bars an hour; on a corrugator metres a minute, or feet in an inch job",
     .binding = true},
    {RULE("hourly-rate", AMOUNT, hourly_rate, DEMAND, ALL), .fallback = "0", .argument = "C",
     .help = "what an hour of the machine costs, with energy and labour", .binding = true},
    {RULE("setup-time", AMOUNT, setup_time, DEMAND, ALL), .fallback = "0", .argument = "MINUTES",
     .help = "for each run", .binding = true},
    {RULE("setup-waste", MIN_RUN, setup_waste, DEMAND, ALL), .fallback = "0", .argument = "N",
     .help = "sheets, sets or bars spoiled at each setup, or a length such as 15m",
     .binding = true},
    {RULE("scrap-value", AMOUNT, scrap_value, DEMAND, ALL), .fallback = "0", .argument = "C",
     .help = "what a square metre of trim fetches, or 1000 square feet in an inch job; on a "
             "slitter or a saw a metre or a foot, or by weight a kilogram or a pound",
     .binding = true},
    {RULE("max-hours", AMOUNT, max_hours, DEMAND, ALL), .fallback = "0", .argument = "H",
     .help = "most machine hours, with setups; 0 for no limit", .weighed = true, .binding = true},
    {RULE("ahead", DAYS, ahead, DEMAND, ALL), .fallback = "0d", .argument = "DAYS",
     .help = "orders in the book that are due this much later, like 7d, may fill trim"},
    {RULE("time-limit", AMOUNT, time_limit, SEARCH, ALL), .argument = "SECONDS",
     .help = "for the whole command (default: 10, more for big jobs)", .least = 1},
    {RULE("threads", COUNT, threads, SEARCH, ALL), .fallback = "auto", .argument = "N",
     .help = "threads to search on", .least = 1, .most = 64, .word = "auto"},
    {RULE("seed", COUNT, seed, SEARCH, ALL), .fallback = "1", .argument = "N",
     .help = "starts the search's random choices", .most = 1000000000},
    {.name = NULL},
};
G_STATIC_ASSERT(G_N_ELEMENTS(OPTIONS) <= 64);

const Option *option_find(const char *name) {
  for (const Option *option = OPTIONS; option->name; option++)
    if (strcmp(option->name, name) == 0)
      return option;
  return NULL;
}
