/* Gives each file of the corpus to its target. A file whose name starts with "bad" must be refused,
 * and any other accepted. */
#include <stdio.h>

#include "fuzz/fuzz.h"

/* Returns whether the target has files, and each fares as its name says. */
static bool replay(const Target *target, const char *corpus) {
  g_autofree char *folder = g_build_filename(corpus, target->name, NULL);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  int seen = 0, wrong = 0;
  for (const char *name = NULL; files && (name = g_dir_read_name(files)); seen++) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    g_autoptr(GBytes) input = g_mapped_file_get_bytes(file);
    fprintf(stderr, "%s/%s\n", target->name, name);
    bool accepted = target->run(input);
    if (accepted == g_str_has_prefix(name, "bad")) {
      fprintf(stderr, "  FAILED: it was %s\n", accepted ? "accepted" : "refused");
      wrong++;
    }
  }
  return seen > 0 && wrong == 0;
}

int main(int argc, char **argv) {
  bool passed = argc == 2;
  for (const Target *target = TARGETS; argc == 2 && target->name; target++)
    passed &= replay(target, argv[1]);
  return !passed;
}
