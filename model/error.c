#include "model/error.h"

#include "model/words.h"

G_DEFINE_QUARK(cutplan_error, cutplan_error)

bool fail(GError **error, ErrorCode code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(CUTPLAN_ERROR, (int)code, format, arguments));
  va_end(arguments);
  return false;
}

Messages *messages_new(void) { return g_ptr_array_new_with_free_func(g_free); }

void messages_add(Messages *messages, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *line = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_ptr_array_add(messages, words_printable(line));
}

bool messages_pass(const Messages *faults, ErrorCode code, GError **error) {
  if (faults->len == 0)
    return true;
  g_autoptr(GString) all = g_string_new(NULL);
  for (guint i = 0; i < faults->len; i++)
    g_string_append_printf(all, "%s%s", i ? "\n" : "", (const char *)faults->pdata[i]);
  return fail(error, code, "%s", all->str);
}
