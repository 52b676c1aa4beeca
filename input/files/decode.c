#include "input/text_file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MOST_MEGABYTES = 64 };

static GString *read_bytes(const char *path, Messages *faults) {
  FILE *file = fopen(path, "rb");
  g_autoptr(GString) bytes = g_string_new(NULL);
  char chunk[1 << 16];
  size_t most = (size_t)MOST_MEGABYTES << 20;
  for (size_t n = 1; file && n > 0 && bytes->len <= most;) {
    n = fread(chunk, 1, sizeof chunk, file);
    g_string_append_len(bytes, chunk, (gssize)n);
  }
  int code = !file || ferror(file) ? errno : 0;
  if (file)
    fclose(file);
  if (code != 0)
    messages_add(faults, "%s: cannot be read (%s); check the name", path, g_strerror(code));
  else if (bytes->len > most)
    messages_add(faults, "%s: is over %d MB; is it the right file?", path, MOST_MEGABYTES);
  return code == 0 && bytes->len <= most ? g_steal_pointer(&bytes) : NULL;
}

static void unify_line_ends(GString *text) {
  gsize kept = 0;
  for (gsize at = 0; at < text->len; at++)
    if (text->str[at] != '\r')
      text->str[kept++] = text->str[at];
    else if (text->str[at + 1] != '\n')
      text->str[kept++] = '\n';
  g_string_truncate(text, kept);
}

char *text_file_read(const char *path, Messages *faults) {
  g_autoptr(GString) text = read_bytes(path, faults);
  if (!text)
    return NULL;
  if (g_str_has_prefix(text->str, "\xEF\xBB\xBF"))
    g_string_erase(text, 0, 3);
  unify_line_ends(text);
  const char *bad = NULL;
  if (g_utf8_validate_len(text->str, text->len, &bad))
    return g_string_free(g_steal_pointer(&text), FALSE);
  int line = 1;
  for (const char *at = text->str; at < bad; at++)
    line += *at == '\n';
  messages_add(faults, "%s, line %d: this is not UTF-8 text; save the file as \"CSV UTF-8\"", path,
               line);
  return NULL;
}
