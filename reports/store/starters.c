#include "reports/store/starters.h"

#include "model/measures/basis.h"
#include <math.h>
#include <string.h>

/* A header that ends in "#" is of sizes, given here in millimetres; one in "*" is of weights. */
static const char *const TABLES[][2] = {
    [MACHINE_GUILLOTINE] = {"id|material|length#|width#|quantity|rotate|due|customer\n"
                            "door|DC01 1.5|1180|590|40|yes||\n"
                            "shelf|DC01 1.5|800|400|120|yes||\n"
                            "front|DC01 1.5|600|300|60|no||",
                            "id|material|length#|width#|cost|available\n"
                            "large|DC01 1.5|3000|1500|48|20\n"
                            "medium|DC01 1.5|2500|1250|34.5|"},
    [MACHINE_STRIPS] = {"id|material|length#|width#|step#|quantity|due|customer\n"
                        "hinge|CR 1.0|130|120|105|5000||\n"
                        "flange|CR 1.0|225|215|200|2000||\n"
                        "cover|CR 1.0|320|260|300|800||",
                        "id|material|length#|width#|cost|available\n"
                        "large|CR 1.0|2500|1250|28.75|\n"
                        "small|CR 1.0|2000|1000|18.4|50"},
    [MACHINE_CORRUGATOR] = {"id|material|length#|width#|quantity|over|under|due|customer\n"
                            "A100|B 125K|1250|510|6000|10%|0%||\n"
                            "A101|B 125K|1630|705|2400|10%|0%||\n"
                            "A102|B 125K|1045|440|9000|5%|5%||",
                            "id|material|width#|cost|available\n"
                            "narrow|B 125K|1900|0.42|\n"
                            "wide|B 125K|2200|0.42|8000"},
    [MACHINE_SLITTER] = {"id|material|width#|weight*|over|under|max-strip-weight*|due|customer\n"
                         "S100|DX51D 0.8|203|9000|10%|5%|||\n"
                         "S101|DX51D 0.8|127|6500|10%|5%|2000||\n"
                         "S102|DX51D 0.8|76|4000|15%|5%|||",
                         "id|material|width#|weight*|cost|available\n"
                         "K1|DX51D 0.8|1250|9800|7840|1\n"
                         "K2|DX51D 0.8|1250|11200|8960|1\n"
                         "K3|DX51D 0.8|1000|7600|6080|1"},
    [MACHINE_SAW] = {"id|material|length#|quantity|due|customer\n"
                     "post|SHS 40x3|2150|24||\n"
                     "rail|SHS 40x3|1480|36||\n"
                     "brace|SHS 40x3|625|48||",
                     "id|material|length#|cost|available\n"
                     "long|SHS 40x3|7500|31|10\n"
                     "usual|SHS 40x3|6000|25.5|"}};

static Spreadsheet *starter(const char *name, const char *table, Unit unit) {
  g_auto(GStrv) rows = g_strsplit(table, "\n", -1);
  g_auto(GStrv) headers = g_strsplit(rows[0], "|", -1);
  g_autoptr(GString) headings = g_string_new(rows[0]);
  g_string_replace(headings, "#", text_of(" (%s)", UNIT_NAMES[unit]).s, 0);
  g_string_replace(headings, "*", text_of(" (%s)", unit_weight_name(unit)).s, 0);
  Spreadsheet *sheet = spreadsheet_new(name, headings->str);
  for (char **row = rows + 1; *row; row++) {
    g_auto(GStrv) cells = g_strsplit(*row, "|", -1);
    for (int c = 0; cells[c]; c++) {
      char *end = NULL;
      double number = g_ascii_strtod(cells[c], &end);
      if (strchr(headers[c], '#'))
        number = length_in((Length)number * MILLIMETRE, unit);
      if (strchr(headers[c], '#') && unit == UNIT_IN)
        number = round(4 * number) / 4;
      if (*cells[c] && !*end)
        spreadsheet_number(sheet, number);
      else
        spreadsheet_text(sheet, cells[c]);
    }
  }
  return sheet;
}

GPtrArray *starters_for(Machine machine, Unit unit) {
  GPtrArray *sheets = spreadsheets_new();
  g_ptr_array_add(sheets, starter("orders", TABLES[machine][0], unit));
  g_ptr_array_add(sheets, starter("stock", TABLES[machine][1], unit));
  return sheets;
}
