/* The rules that a job is planned by, and the one table of options that names them.
 *
 * The table feeds flags, settings files, help and the stored job: a new rule is a field of Rules
 * and a row of OPTIONS. */
#pragma once

#include <stddef.h>

#include "model/error.h"
#include "model/measures/length.h"
#include "model/measures/tolerance.h"

typedef enum { MACHINE_GUILLOTINE, MACHINE_STRIPS, MACHINE_CORRUGATOR } Machine;
extern const char *const MACHINE_NAMES[]; /* NULL-ended, in the order of Machine */

/* The side of the sheet that first-stage cuts run parallel to. */
typedef enum { FIRST_CUT_ANY, FIRST_CUT_LENGTH, FIRST_CUT_WIDTH } FirstCut;

typedef enum { OBJECTIVE_COST, OBJECTIVE_CONTRIBUTION } Objective;

#define STAGES_ANY 1000000000

typedef struct {
  int64_t amount; /* sheets, or a Length */
  bool is_length;
} MinRun;

/* The most that a run may waste of its roll's width: a length, or a share of that width. */
typedef struct {
  bool is_set, is_share;
  int64_t most;
} MaxTrim;

typedef struct {
  Machine machine;
  Unit unit;
  Tolerance over, under;
  Share surplus_value;
  Length trim, kerf;
  Length min_remnant[2]; /* 0: none are kept */
  MinRun min_run;
  double setup_cost;
  int max_setups; /* 0: no limit */
  bool allow_scrap, partial;
  bool rotate, exact;
  int stages;
  FirstCut first_cut;
  Length blade, back_gauge, min_strip; /* 0: no limit */
  int groups;                          /* likewise */
  Length max_length;                   /* of a sheet from a coil */
  int knives, max_outs;
  bool one_order_per_knife;
  MaxTrim max_trim;
  Length min_chop, max_chop, min_lane;        /* 0: no limit */
  int max_knife_outs, max_widths, max_splits; /* likewise */
  double width_change_cost;
  Objective objective;
  double speed; /* sheets an hour, or metres or feet a minute; 0: not known */
  double hourly_rate, setup_time /* minutes */, max_hours /* 0: no limit */;
  MinRun setup_waste;
  double scrap_value; /* of a priced area */
  int ahead;          /* days */
  double time_limit;  /* seconds; 0: chosen by the size of the job */
  int threads;        /* 0: one for each core */
  int seed;
  uint64_t given; /* a bit for each row of OPTIONS that was set */
} Rules;

typedef enum {
  OPTION_SWITCH, /* a bool that takes no value as a flag */
  OPTION_YES_NO,
  OPTION_CHOICE,
  OPTION_COUNT,
  OPTION_AMOUNT,
  OPTION_LENGTH,
  OPTION_SIZE, /* two lengths, or "none" */
  OPTION_SHARE,
  OPTION_TOLERANCE,
  OPTION_MIN_RUN,
  OPTION_MAX_TRIM,
  OPTION_DAYS, /* an int */
} OptionKind;

/* What an option bears on; a command takes the options of the topics that it lists. */
typedef enum {
  TOPIC_UNIT = 1,
  TOPIC_MACHINE = 2, /* what can be cut */
  TOPIC_DEMAND = 4,  /* what is wanted, and what it costs */
  TOPIC_SEARCH = 8,  /* how long to look */
  TOPIC_KIND = 16,   /* which machine it is */
  TOPIC_ALL = 31,
} Topic;

typedef struct {
  const char *name;
  OptionKind kind;
  size_t offset;
  Topic topic;
  unsigned machines;    /* a bit for each Machine that it applies to */
  const char *fallback; /* the default, as it would be typed; NULL leaves the field at zero */
  const char *argument, *help;
  int least, most;            /* of a count; `most` is also the most percent of a share */
  const char *word;           /* a word that a count also takes ... */
  int word_value;             /* ... and what it stands for */
  bool leading;               /* the workbench shows it before the others */
  bool weighed;               /* a plan says what it costs, unless it stands at its default */
  bool binding;               /* a bound does not hold once it changes */
  const char *const *choices; /* NULL-ended */
} Option;

extern const Option OPTIONS[]; /* ends with a row that has no name; `unit` stands first */

const Option *option_find(const char *name);

/* Whether the same patterns can be cut under both, at the same cost. */
bool rules_shape_alike(const Rules *a, const Rules *b);

Rules rules_default(void);

/* Sets one rule from text; lengths are in the unit that `rules` has by now.
 * Returns NULL, or a new phrase that says what is wrong, worded to follow the quoted text. */
char *rules_set(Rules *rules, const Option *option, const char *text);

/* The value as rules_set reads it back, exactly. */
Text rules_text(const Rules *rules, const Option *option);

bool rules_given(const Rules *rules, const char *name);

/* The option keeps its value, but no longer counts as given. */
void rules_forget(Rules *rules, const Option *option);

/* Fixes the machine, and the defaults that depend on it. */
void rules_fit_machine(Rules *rules, Machine machine);

/* Adds a fault for each rule that cannot suit the machine. */
void rules_check(const Rules *rules, Messages *faults);

/* Whether first-stage cuts may cross `axis`, so that the strips follow each other along it. */
bool rules_allow_first_axis(const Rules *rules, int axis);

/* Whether the roll widths of a grade are limited, or a change between them has a cost. */
bool rules_weigh_widths(const Rules *rules);

/* Whether any rule asks for fewer or longer runs. */
bool rules_weigh_setups(const Rules *rules);
