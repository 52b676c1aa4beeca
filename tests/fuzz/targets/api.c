/* Requests to the workbench, in this process. A section is a path with any query, and for a POST a
 * body on the lines below, where REVISION stands for the last that an answer gave. */
#include <string.h>

#include "fuzz/fuzz.h"
#include "fuzz/workshop.h"

/* Takes the query off the path, and returns its names and values in turn. */
static GPtrArray *take_query(char *path) {
  GPtrArray *query = g_ptr_array_new_with_free_func(g_free);
  char *mark = strchr(path, '?');
  g_auto(GStrv) pairs = g_strsplit(mark ? mark + 1 : "", "&", -1);
  for (char **pair = pairs; *pair; pair++) {
    size_t name = strcspn(*pair, "=");
    g_ptr_array_add(query, g_strndup(*pair, name));
    g_ptr_array_add(query, g_strdup(*pair + name + ((*pair)[name] == '=')));
  }
  if (mark)
    *mark = 0;
  return query;
}

static bool request(Workbench *bench, GBytes *section, int64_t *revision) {
  g_autofree char *path = fuzz_text(section);
  char *end = path + strcspn(path, "\n");
  g_autoptr(GString) body = g_string_new(*end ? end + 1 : "");
  *end = 0;
  g_string_replace(body, "REVISION", text_of("%" G_GINT64_FORMAT, *revision).s, 0);
  g_autoptr(GPtrArray) query = take_query(path);
  g_autoptr(GString) answer = g_string_new(NULL);
  Exchange exchange = {.bench = bench, .posts = body->len > 0, .path = path, .body = answer};
  if (exchange.posts && strcmp(path, "/api/searches") == 0)
    return false; /* a search would take the time of thousands of inputs */
  workbench_answer(&exchange, body, query);
  if (exchange.status == STATUS_FAILED)
    g_error("%s", answer->str);
  g_assert(exchange.media_type);
  if (strcmp(exchange.media_type, format_media_type(FORMAT_JSON)) == 0) {
    g_autoptr(json_t) json = json_loads(answer->str, 0, NULL);
    g_assert(json &&
             (exchange.status == STATUS_OK || json_is_string(json_object_get(json, "error"))));
    if (json_object_get(json, "revision"))
      *revision = json_integer_value(json_object_get(json, "revision"));
  }
  return exchange.status == STATUS_OK;
}

bool fuzz_api(GBytes *input) {
  g_autoptr(GPtrArray) sections = fuzz_sections(input, 1);
  g_autoptr(Workbench) bench = workshop_open();
  int64_t revision = 0;
  bool accepted = true;
  for (guint s = 0; s < sections->len; s++)
    accepted &= request(bench, sections->pdata[s], &revision);
  return accepted;
}
