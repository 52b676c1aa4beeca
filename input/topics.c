#include "input/topics.h"

#include <string.h>

#include "model/words.h"
#include <glib.h>

/* Patterns for a header's words as words_key gives them, with spaces between. The first that
 * matches holds, so what only describes an edge or a price comes first. */
static const struct {
  HeaderTopic topic;
  const char *pattern;
} TOPICS[] = {
    {TOPIC_OF_ASIDE,
     "^(area|volume|perimeter|angle|radius)\\b|"
     "edg(e|ing)|banding|kante|\\bchants?\\b|\\bcanto|\\bbord[ao]|cost|pric(e|ing)|preis|prix|"
     "precio|"
     "prezzo|preco|currency|\\btax|\\bvat\\b|\\bdate\\b|datum|\\btime\\b|toleran|supplier|vendor|"
     "(weight|volume|area) (unit|uom|um)|gewichtseinheit|business unit|\\b(front|back) "
     "?(side|face)|\\bcert"},
    {TOPIC_OF_THICKNESS,
     "thick|\\bthk|\\bgau?ge|\\bga\\b|cal+iper|dicke|sta?e?rke\\b|epaisseur|espesor|grosor|"
     "spessore|"
     "espessura|debljina|\\bflute( type| profile)?$|\\bgsm\\b|gramm?a(ge|tur)|basis weight|"
     "^(t|e|s|d|z|ep|esp|sp|th|depth|tiefe|profondeur|profundidad|bounding box height)( "
     "(mm|cm|in|inch))?$"},
    {TOPIC_OF_GRAIN,
     "grain|maser|faser|(lauf|walz|schliff)richtung|\\bfil\\b|\\bveta\\b|venatura|\\bveio\\b|"
     "^(texture|direction|richtung)$|(roll(ing)?|brush(ing)?|pattern|polish|fib(re|er)) dir"},
    {TOPIC_OF_TURNING, "rotat|\\bturn(able|ing)?\\b|dreh|orient"},
    {TOPIC_OF_UNIT,
     "\\b(uom|um|u m)\\b|\\bunits?$|\\bunits? of\\b|einheit$|unidad de|unite de|^(meins|bun)$"},
    {TOPIC_OF_OFF, "exclu|\\bskip|ignor|\\bomit|disab|inacti|cancel|\\bvoid|delet|reject|suppress|"
                   "\\bhold\\b|\\bblock(ed)?\\b|"
                   "do not|le(ft|ave) out|storn|sperr|losch|absage|^(is "
                   ")?(closed|done|completed?|finished|erledigt|hidden)$"},
    {TOPIC_OF_ON, "inclu|enab|\\bactive?\\b|\\baktiv|optimi[sz]|status|^(use[ds]?|cut|to "
                  "cut|plan|nest|make|produce|select(ed)?|"
                  "open|on|on off|state|stage|visible|released|in use)$"},
    {TOPIC_OF_AMOUNT, "qty|quant|menge|anzahl|\\bpcs\\b|pieces|weight|gewicht|poids|\\bpeso\\b|\\b("
                      "no|number) of\\b"},
    {TOPIC_OF_MATERIAL, "materi|\\bmatl?\\b|werkstoff|matiere|alloy|legierung|\\btemper\\b|"
                        "\\bgrade\\b|\\bde[ck]or\\b|species|substrate|"
                        "holzart|\\b(sheet|panel|plate) (type|spec|quality)|"
                        "\\b(board|paper|steel|metal|wood) (type|name|code|spec|quality)|"
                        "^(paper|wood|metal|steel|liner)$"},
    {TOPIC_OF_SOURCE, "^(stock|sheet|plate|cut from)$"},
    {TOPIC_OF_NUMBERING,
     "^$|\\b(line|row|index|item|pos|position|id|no|nr|num|seq|zip|phone|document|level)\\b"},
};

/* "MaterialName_2" gives "material name 2". */
static char *words_of(const char *header) {
  g_autofree char *valid = g_utf8_make_valid(header, -1);
  GString *words = g_string_new(NULL);
  for (const char *start = valid, *end = NULL; *start; start = end) {
    for (end = start + 1; *end && (g_ascii_isalnum(*end) || *end & 0x80) &&
                          !(g_ascii_isupper(*end) && g_ascii_islower(end[-1]));)
      end++;
    g_autofree char *word = g_strndup(start, (size_t)(end - start));
    g_autofree char *key = words_key(word);
    g_string_append_printf(words, "%s%s", *key && words->len ? " " : "", key);
  }
  return g_string_free(words, FALSE);
}

bool topic_matches(const char *header, const char *pattern) {
  g_autofree char *words = words_of(header);
  return g_regex_match_simple(pattern, words, 0, 0);
}

HeaderTopic topic_of_header(const char *header) {
  g_autofree char *words = words_of(header);
  for (size_t t = 0; t < G_N_ELEMENTS(TOPICS); t++)
    if (g_regex_match_simple(TOPICS[t].pattern, words, 0, 0))
      return TOPICS[t].topic;
  return TOPIC_OF_NOTHING;
}
