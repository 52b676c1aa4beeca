#include "model/floor_words.h"

const FloorWords *machine_words(Machine machine) {
  static const FloorWords WORDS[] = {
      [MACHINE_GUILLOTINE] = {"the guillotine", "sheet", "sheet", "piece", "on a sheet",
                              "sheet size"},
      [MACHINE_STRIPS] = {"punched strips", "sheet", "sheet", "piece", "on a sheet", "sheet size"},
      [MACHINE_CORRUGATOR] = {"the corrugator", "metre", "roll", "piece", "across the web",
                              "roll width"},
      [MACHINE_SLITTER] = {"the slitter", "set", "parent roll", "strip", "in a set",
                           "parent width"},
      [MACHINE_SAW] = {"the saw", "bar", "bar", "piece", "from a bar", "bar length"}};
  return &WORDS[machine];
}
