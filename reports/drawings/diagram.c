#include "reports/drawings/diagram.h"

#include <string.h>

#include "reports/forms/page.h"

static void diagram_clear(void *diagram) { g_free(((Diagram *)diagram)->title); }

GArray *diagrams_new(void) {
  GArray *diagrams = g_array_new(FALSE, FALSE, sizeof(Diagram));
  g_array_set_clear_func(diagrams, diagram_clear);
  return diagrams;
}

void diagrams_add(GArray *diagrams, Diagram diagram) { g_array_append_val(diagrams, diagram); }

/* A to Z without I and O, which read as figures; then AA and on. */
static const char ALPHABET[] = "ABCDEFGHJKLMNPQRSTUVWXYZ";
enum { LETTERS = sizeof ALPHABET - 1, LONGEST_KEY = 5 };

static Text letters(int number) {
  return text_of("%s%c", number >= LETTERS ? letters(number / LETTERS - 1).s : "",
                 ALPHABET[number % LETTERS]);
}

static int by_number(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

/* The numbers whose letters are some order's id, rising. */
static GArray *taken_keys(const Job *job) {
  GArray *taken = g_array_new(FALSE, FALSE, sizeof(int));
  for (int i = 0; i < job->n_orders; i++) {
    const char *id = job->orders[i].id, *at = id, *letter = NULL;
    int number = -1;
    for (; *at && at < id + LONGEST_KEY && (letter = strchr(ALPHABET, g_ascii_toupper(*at))); at++)
      number = (number + 1) * LETTERS + (int)(letter - ALPHABET);
    if (!*at)
      g_array_append_val(taken, number);
  }
  g_array_sort(taken, by_number);
  return taken;
}

char **diagram_keys(const Diagram *diagram) {
  const Pattern *pattern = diagram->pattern;
  g_autoptr(GArray) taken = taken_keys(diagram->job);
  char **keys = g_new0(char *, pattern->n_contents + 1);
  for (int k = 0, passed = 0; k < pattern->n_contents; k++) {
    int order = pattern->contents[k].order;
    while (passed < (int)taken->len && g_array_index(taken, int, passed) <= order + passed)
      passed++;
    g_autofree char *id = words_printable(diagram->job->orders[order].id);
    keys[k] = g_strdup(diagram->blocked && g_str_has_prefix(id, "row ") ? id + strlen("row ")
                       : page_text_width(id) <= 2                       ? id
                                                  : letters(order + passed).s);
  }
  return keys;
}

GArray *diagram_slits(const Diagram *diagram) {
  const Pattern *pattern = diagram->pattern;
  GArray *slits = g_array_new(FALSE, FALSE, sizeof(Length));
  Length at = diagram->job->rules.trim;
  g_array_append_val(slits, at);
  for (const Lane *lane = pattern->lanes; lane < pattern->lanes + pattern->n_lanes; lane++)
    for (int out = 0; out < lane->outs; out++) {
      at += diagram->job->orders[lane->order].width;
      g_array_append_val(slits, at);
    }
  return slits;
}
