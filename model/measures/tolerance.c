#include "model/measures/tolerance.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

const char *tolerance_parse(const char *text, Tolerance *tolerance) {
  static const char BAD_TABLE[] =
      "is not a table of tolerances; write up to 7 percentages, each but the last with the rising "
      "quantity that it holds up to, like 20%:500,10%:5000,5%";
  *tolerance = (Tolerance){0};
  if (!strchr(text, ':'))
    return share_parse(text, tolerance->shares);
  g_auto(GStrv) bands = g_strsplit_set(text, ",;", -1);
  tolerance->n_limits = (int)g_strv_length(bands) - 1;
  if (tolerance->n_limits >= MOST_BANDS)
    return BAD_TABLE;
  for (int b = 0; bands[b]; b++) {
    g_auto(GStrv) parts = g_strsplit(bands[b], ":", 2);
    bool last = !bands[b + 1];
    if (g_strv_length(parts) != (last ? 1 : 2) ||
        share_parse(g_strstrip(parts[0]), &tolerance->shares[b]))
      return BAD_TABLE;
    if (!last && (number_parse_count(g_strstrip(parts[1]), &tolerance->up_to[b]) ||
                  tolerance->up_to[b] <= (b > 0 ? tolerance->up_to[b - 1] : 0)))
      return BAD_TABLE;
  }
  return NULL;
}

Text tolerance_text(const Tolerance *tolerance) {
  Text text = share_text(tolerance->shares[tolerance->n_limits]);
  for (int b = tolerance->n_limits - 1; b >= 0; b--)
    text = text_of("%s:%" PRId64 ",%s", share_text(tolerance->shares[b]).s, tolerance->up_to[b],
                   text.s);
  return text;
}

Share tolerance_for(const Tolerance *tolerance, int64_t quantity) {
  int band = 0;
  while (band < tolerance->n_limits && quantity > tolerance->up_to[band])
    band++;
  return tolerance->shares[band];
}
