#include "input/settings.h"

#include "input/text_file.h"

/* GKeyFile tells no line numbers and wants a section, so it is given one line at a time. */
static bool read_line(const char *line, const char *place, SettingVisitor visit, void *data) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autofree char *text = g_strconcat("[line]\n", line, NULL);
  if (!g_key_file_load_from_data(file, text, (gsize)-1, G_KEY_FILE_KEEP_TRANSLATIONS, NULL))
    return false;
  g_auto(GStrv) names = g_key_file_get_keys(file, "line", NULL, NULL);
  if (names && names[0]) {
    g_autofree char *value = g_key_file_get_value(file, "line", names[0], NULL);
    visit(names[0], g_strstrip(value), place, data);
  }
  return true;
}

void settings_read(const char *path, SettingVisitor visit, void *data, Messages *faults) {
  g_autofree char *text = text_file_read(path, faults);
  g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
  for (int n = 0; lines[n]; n++) {
    g_autofree char *place = g_strdup_printf("%s, line %d", path, n + 1);
    if (*g_strstrip(lines[n]) != ';' && !read_line(lines[n], place, visit, data))
      messages_add(faults, "%s: this is not a setting; write it like trim = 15", place);
  }
}
