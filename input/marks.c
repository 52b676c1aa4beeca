#include "input/marks.h"

#include <string.h>

#include "model/words.h"
#include <glib.h>

static bool is_among(const char *words, const char *text) {
  g_autofree char *key = words_key(text);
  return *key && words_rank(words, key) >= 0;
}

Mark marks_yes_no(const char *text) {
  bool yes = false;
  if (words_parse_yes_no(text, &yes))
    return yes ? MARK_YES : MARK_NO;
  if (words_rank("-1|☑|☒|是|はい|예|да|Да|ДА", text) >= 0)
    return MARK_YES;
  return words_rank("☐|否|いいえ|아니오|нет|Нет|НЕТ", text) >= 0 ? MARK_NO : MARK_UNKNOWN;
}

bool marks_is_tick(const char *text) { return words_rank("x|X|✓|✔", text) >= 0; }

Grain marks_grain(const char *text, bool by_letters) {
  if (is_among("l|length|along|alonglength|alongthelength|alonggrain|lengthwise|lengthways|with|"
               "withgrain|"
               "longitudinal|parallel|md|langs|laengs|lange|longueur|largo|comprimento|lunghezza|"
               "grain|grained|locked|fixed",
               text))
    return GRAIN_ALONG;
  if (is_among("w|b|q|c|width|across|alongwidth|alongthewidth|acrossgrain|cross|crossgrain|"
               "crosswise|widthwise|"
               "widthways|transverse|transversal|perpendicular|cd|quer|breite|largeur|travers|"
               "ancho|largura|larghezza",
               text) ||
      (by_letters && is_among("t", text)))
    return GRAIN_ACROSS;
  if (is_among("long|lg|longgrain|grainlong", text))
    return GRAIN_LONG;
  if (is_among("short|sg|shortgrain|grainshort", text) || (by_letters && is_among("s", text)))
    return GRAIN_SHORT;
  if (marks_yes_no(text) == MARK_YES)
    return GRAIN_ALONG;
  bool none =
      marks_yes_no(text) == MARK_NO || words_rank("-|--|–|—", text) >= 0 ||
      is_among(
          "none|nograin|any|either|free|na|null|ignore|keine|ohne|egal|sans|aucun|sin|sem|senza",
          text);
  return none ? GRAIN_NONE : GRAIN_UNKNOWN;
}

char marks_axis(const char *text) {
  if (is_among("v|vert|vertical|vertikal|verticale|senkrecht", text))
    return 'v';
  if (is_among("h|hor|horiz|horizontal|orizzontale|waagerecht", text))
    return 'h';
  return (char)(strlen(text) == 1 && strchr("xXyY12", *text) ? g_ascii_tolower(*text) : 0);
}

char marks_other_axis(char axis) {
  static const char PAIRS[] = "vhxy12";
  return PAIRS[(strchr(PAIRS, axis) - PAIRS) ^ 1];
}

Mark marks_turning(const char *text) {
  if (is_among(
          "norotation|norotate|donotrotate|dontrotate|cannotrotate|notrotatable|notallowed|never|"
          "locked|lock|fixed|forbidden|disallow|disallowed|nichtdrehen|nichtdrehbar|fest",
          text))
    return MARK_NO;
  if (is_among("allowrotation|canrotate|mayrotate|rotate|rotatable|allow|allowed|always|"
               "alwaysallow|allowalways|"
               "any|free|unlocked|drehbar|frei",
               text))
    return MARK_YES;
  return is_among(
             "allowifnograin|ifnograin|sameasmaterial|bymaterial|followmaterial|auto|default|2",
             text)
             ? MARK_IF_NO_GRAIN
             : MARK_UNKNOWN;
}

Mark marks_status(const char *text) {
  if (is_among(
          "cancelled|canceled|cancel|void|voided|deleted|rejected|closed|complete|completed|done|"
          "finished|shipped|delivered|invoiced|hold|onhold|held|credithold|blocked|suspended|"
          "inactive|disabled|"
          "exclude|excluded|skip|skipped|ignore|ignored|omit|suppressed|obsolete|scrapped|"
          "quarantine|"
          "storniert|storno|gesperrt|erledigt|abgeschlossen|geloscht|geliefert|inaktiv|annule|"
          "annulee|bloque|"
          "anulado|cancelado|cerrado|bloqueado|annullato|chiuso|bloccato|otkazano",
          text))
    return MARK_NO;
  return is_among("open|active|enabled|include|included|released|confirmed|firm|new|planned|"
                  "approved|ready|"
                  "available|offen|aktiv|freigegeben|ouvert|actif|abierto|activo|aperto|aberto",
                  text)
             ? MARK_YES
             : MARK_UNKNOWN;
}
