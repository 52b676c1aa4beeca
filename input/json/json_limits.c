#include "input/json/json_limits.h"

#include <stdbool.h>

enum { MOST_NESTING = 100, MOST_CONTAINERS = 500000, MOST_VALUES = 3000000 };

const char *json_limit_passed(const char *text, size_t length, int *line) {
  long depth = 0, containers = 0, commas = 0;
  bool quoted = false;
  *line = 1;
  for (size_t at = 0; at < length; at++) {
    char c = text[at];
    if (quoted) {
      at += c == '\\';
      quoted = c != '"';
    } else if (c == '[' || c == '{') {
      if (++depth > MOST_NESTING)
        return "over 100 levels of nesting";
      if (++containers > MOST_CONTAINERS)
        return "over 500,000 objects and lists";
    } else if (c == ',' && ++commas >= MOST_VALUES) {
      return "over 3,000,000 values";
    } else {
      *line += c == '\n';
      depth -= c == ']' || c == '}';
      quoted = c == '"';
    }
  }
  return NULL;
}
