/* The options that are no rules of a job. */
#pragma once

#include <stdbool.h>

typedef struct {
  const char *name;
  char letter;          /* or 0 */
  const char *argument; /* NULL for a switch */
  const char *help;
  const char
      *only;    /* the command that this row is for, where others mean something else; or NULL */
  bool reading; /* it says how to read a table, and every command that reads one takes it */
  bool search;  /* it is for developers, and every command that searches takes it */
  bool repeats; /* each time that it is given counts */
} Flag;

extern const Flag FLAGS[]; /* ends with a row that has no name */

/* By its name or its letter; or NULL. */
const Flag *flag_find(const char *name);
