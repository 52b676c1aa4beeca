#include "planner/flags.h"

#include <string.h>

#define FLAG(flag, takes, text) .name = (flag), .argument = (takes), .help = (text)
#define READING(flag, takes, text) FLAG(flag, takes, text), .reading = true

const Flag FLAGS[] = {
    {FLAG("blank", "LxW",
          "the size of the blank; with the grain, its length lies along the sheet's")},
    {FLAG("quantity", "N", "blanks wanted: ranks the sheets by the cost of the job")},
    {FLAG("layout", "NAME",
          "with-grain, cross-grain, horizontal, diagonal, hybrid or mixed (the default)")},
    {FLAG("week", "YYYY-Wnn", "plan the book's open orders that are due by the end of this week")},
    {FLAG("due-by", "DATE", "the same, by this day; \"any\" takes them all")},
    {FLAG("material", "NAME", "only this material")},
    {FLAG("on", "NAME", "the stored machine whose rules and work are meant")},
    {FLAG("from", "PLAN", "start from this plan: keep its locked runs, and change little"),
     .only = "plan"},
    {FLAG("from", "DATE", "take the book's orders that are due from this day on"), .only = "study"},
    {FLAG("from", "DATE", "count the plans that were released from this day on"), .only = "yield"},
    {FLAG("to", "DATE", "and up to this one")},
    {FLAG("by", "week|material|stock", "what each row adds up (default: week)")},
    {FLAG("drafts", NULL, "count the plans that are not released too")},
    {FLAG("measure", "area|weight|length|width",
          "which plans count: of sheets and rolls, by weight, of the saw, or of the slitter by "
          "number (default: the first of these that there are)")},
    {FLAG("target", "P%", "the yield that the trend is drawn against (default: 95%)")},
    {FLAG("sizes", "SIZE,...", "roll widths, or sheets LxW, each with @COST if it has one")},
    {FLAG("keep", "K", "the most sizes to keep (default: 5)")},
    {FLAG("upgrades", "FILE",
          "a table of material and upgrade: which grade may be run on which dearer one")},
    {FLAG("date", "DATE", "the day on which reports count the plan (default: today)")},
    {FLAG("recount", NULL, "take stock figures as a new count, even those of the last import")},
    {FLAG("dry-run", NULL, "show what would change, and change nothing")},
    {FLAG("all", NULL, "list every finished order and used-up remnant too")},
    {FLAG("format", "csv|xlsx", "two CSV files (the default), or one workbook")},
    {FLAG("port", "N", "on 127.0.0.1; 0 takes any that is free (default: 8470)")},
    {FLAG("read-only", NULL, "show plans and reports, and change nothing")},
    {FLAG("origin", "URL",
          "the address at which a proxy offers it, like https://plan.example.com")},
    {FLAG("db", "FILE", "the store (default: $CUTPLAN_DB, else cutplan.db)")},
    {FLAG("output", "FILE", "also write to FILE, whose ending picks the format; may be repeated"),
     .letter = 'o', .repeats = true},
    {FLAG("paper", "a4|letter",
          "for PDF, labels and printed HTML (default: a4; letter in inches)")},
    {FLAG("stack", "N", "the most pieces under one label (default: all of an order in a run)")},
    {FLAG("resume", NULL, "go on from the steps that were last left unsaved")},
    {FLAG("pictures", NULL, "draw each run")},
    {FLAG("json", NULL, "print JSON alone")},
    {FLAG("settings", "FILE", "read options from lines like \"trim = 15\"; the command line wins")},
    {FLAG("quiet", NULL, "no progress and no notes"), .letter = 'q'},
    {FLAG("help", NULL, "show this help"), .letter = 'h'},
    {READING("column", "NAME=HEADER", "the header that holds a column; may be repeated"),
     .repeats = true},
    {READING("ignore-column", "HEADER", "a column that does not bear on the plan; may be repeated"),
     .repeats = true},
    {READING("grain-along", "v|h", "the value of a grain column that means along the length")},
    {READING("columns", "NAME,...",
             "the columns of a file with no header, like length,width,quantity")},
    {READING("stock-columns", "NAME,...", "the same for the stock file")},
    {READING("sheet", "NAME",
             "the sheet of a workbook; orders=NAME and stock=NAME say which is which"),
     .repeats = true},
    {READING("encoding", "NAME", "of a text file, like windows-1250 (default: guessed)")},
    {READING("separator", "NAME", "comma, semicolon, tab or bar (default: guessed)")},
    {READING("decimal", "point|comma", "the decimal mark, where a file does not show it")},
    {READING("date-order", "dmy|mdy|ymd",
             "day, month or year first, where a file does not show it")},
    {READING("sixteenths", NULL, "read 45.06 inches as 45 6/16")},
    {READING("skip-invalid", NULL, "leave out the rows that have faults, and say so")},
    {FLAG("verbose", NULL,
          "tell which heuristic finds each better plan and bound, and list them all"),
     .search = true},
    {FLAG("without", "NAME,...", "turn these heuristics off"), .search = true},
    {FLAG("no-clock", NULL,
          "count the time limit in work alone, so that any machine gives the same plan"),
     .search = true},
    {.name = NULL},
};

const Flag *flag_find(const char *name) {
  for (const Flag *flag = FLAGS; flag->name; flag++)
    if (strcmp(flag->name, name) == 0 || (name[0] && name[0] == flag->letter && !name[1]))
      return flag;
  return NULL;
}
