#include "input/sale_units.h"

#include <glib.h>
#include <string.h>

#include "model/words.h"

#define SQUARE_FOOT 0.09290304

static const SaleUnit SALE_UNITS[] = {
    {"thousand", SOLD_BY_PIECES, 1000,
     "thousand|thousands|th|ths|ts|tsd|tausend|mille|mil|millar|milheiro|kpcs|mpcs|1000|1000s|"
     "000|000s|x1000|1000pcs"},
    {"pieces", SOLD_BY_PIECES, 1,
     "pcs|pc|pce|pieces|piece|ea|each|x|off|units|unit|nos|no|nr|sheets|sheet|sht|shts|sh|blanks|"
     "blank|parts|part|copies|plates|panels|stk|st|stck|stuck|stueck|"
     "tafeln|tafel|uds|ud|u|und|unid|piezas|pza|pzas|pz|pezzi|un|pecas|kom|шт|件|个|個|枚|张|片"},
    {"dozen", SOLD_BY_PIECES, 12, "dozen|doz|dz|dzn"},
    {"kg", SOLD_BY_WEIGHT, 1,
     "kg|kgs|kgm|kilo|kilos|kilogram|kilograms|kilogramm|kilogramme|kilogrammes|кг"},
    {"t", SOLD_BY_WEIGHT, 1000,
     "t|tonne|tonnes|tonnen|to|tne|tonnellate|toneladas|metricton|metrictons"},
    {"lb", SOLD_BY_WEIGHT, 0.45359237, "lb|lbs|lbr|pound|pounds"},
    {"m²", SOLD_BY_AREA, 1,
     "m2|sqm|qm|mq|mtk|sqmetres|sqmeters|squaremetres|squaremeters|squaremetre|squaremeter|м2"},
    {"sq ft", SOLD_BY_AREA, SQUARE_FOOT, "sf|sqft|ft2|ftk|squarefeet|squarefoot"},
    {"MSF", SOLD_BY_AREA, 1000 * SQUARE_FOOT, "msf|ksf"},
    {"MMSF", SOLD_BY_AREA, 1e6 * SQUARE_FOOT, "mmsf"},
    {"KSM", SOLD_BY_AREA, 1000, "ksm|msm"},
};

const SaleUnit *sale_unit_named(const char *text) {
  g_autofree char *key = words_key(text);
  if (g_str_equal(key, "m"))
    return strchr(text, 'M') ? &SALE_UNITS[0] : NULL;
  /* "per kg" and "/m2" speak of a price. */
  for (size_t m = 0; *key && m < G_N_ELEMENTS(SALE_UNITS) && !strchr(text, '/'); m++)
    if (words_rank(SALE_UNITS[m].words, key) >= 0)
      return &SALE_UNITS[m];
  return NULL;
}

const SaleUnit *sale_unit_in_header(const char *header) {
  g_auto(GStrv) words = g_strsplit_set(header, " _-,()[]\n", -1);
  const SaleUnit *found = sale_unit_named(header);
  for (char **word = words; *word && !sale_unit_converts(found); word++) {
    g_autofree char *pair = g_strconcat(*word, word[1], NULL);
    const SaleUnit *unit = sale_unit_named(pair) ? sale_unit_named(pair) : sale_unit_named(*word);
    /* As in "Qty to cut", "No. of" and "Unit qty", these are plain words there. */
    g_autofree char *key = words_key(*word);
    found = unit &&
                    (words_rank("to|no|nr|unit|units|part|x|u|off", key) < 0 ||
                     sale_unit_converts(sale_unit_named(pair))) &&
                    !g_str_equal(key, "to")
                ? unit
                : found;
  }
  return found;
}

const char *sale_unit_after_figure(const char *text) {
  const char *at = text + strcspn(text, "0123456789");
  while (*at && (strchr("0123456789.,'", *at) || g_unichar_isspace(g_utf8_get_char(at))))
    at = g_utf8_next_char(at);
  return at;
}

bool sale_unit_is_foreign(const char *text) {
  g_autofree char *key = words_key(text);
  return *key && !strchr(text, '/') &&
         words_rank("ton|tons|mt|cwt|oz|yd|yds|dm|km|μm|lf|lm|pal|pallet|pallets|bdl|bundle|"
                    "bundles|set|sets|pair|pairs",
                    key) >= 0;
}
