#include "input/settings.h"

#include <string.h>

#include "input/files/bytes.h"
#include "input/files/decode.h"

enum { MOST_MEGABYTES = 1 };

/* A comment follows the value after a space. What is in quotes, and the signs in "Order #",
 * "finish #4" and "separator = ;", belong to the value. */
static void cut_comment(char *value) {
  for (char *at = value; *at; at++) {
    if (*at == '"' && (at == value || at[-1] == '=') && strchr(at + 1, '"'))
      at = strchr(at + 1, '"');
    else if (at > value && strchr("#;", *at) && g_ascii_isspace(at[-1]) && at[1] &&
             !g_ascii_isdigit(at[1]))
      at[0] = at[1] = 0;
  }
}

/* GKeyFile tells no line numbers and wants a section, so it is given one line at a time. */
static bool read_line(const char *line, const char *place, SettingVisitor visit, void *data) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autofree char *text = g_strconcat("[line]\n", line, NULL);
  if (!g_key_file_load_from_data(file, text, (gsize)-1, G_KEY_FILE_KEEP_TRANSLATIONS, NULL))
    return false;
  g_auto(GStrv) names = g_key_file_get_keys(file, "line", NULL, NULL);
  if (names && names[0]) {
    g_autofree char *value = g_key_file_get_value(file, "line", names[0], NULL);
    g_autofree char *name = g_ascii_strdown(names[0], -1);
    cut_comment(g_strstrip(value));
    size_t length = strlen(g_strstrip(value));
    bool quoted = length >= 2 && value[0] == '"' && strchr(value + 1, '"') == value + length - 1;
    value[length - quoted] = 0;
    visit(g_strdelimit(name, "_", '-'), value + quoted, place, data);
  }
  return true;
}

void settings_read(const char *path, SettingVisitor visit, void *data, Messages *faults) {
  g_autoptr(Reading) reading = reading_new(faults);
  g_autoptr(GBytes) bytes = bytes_read(path, MOST_MEGABYTES, faults);
  g_autofree char *text = bytes ? decode_text(bytes_name(path), bytes, reading, NULL) : NULL;
  g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
  for (int n = 0; lines[n]; n++) {
    g_autofree char *place = g_strdup_printf("%s, line %d", bytes_name(path), n + 1);
    if (*g_strstrip(lines[n]) != ';' && !read_line(lines[n], place, visit, data))
      messages_add(faults, "%s: this is not a setting; write it like trim = 15", place);
  }
}
