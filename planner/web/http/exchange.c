#include "planner/web/http/exchange.h"

#include "reports/report.h"

void exchange_reply(Exchange *exchange, json_t *json) {
  exchange->media_type = format_media_type(FORMAT_JSON);
  exchange->file_name = (Text){{0}};
  g_string_truncate(exchange->body, 0);
  json_append_new(exchange->body, json);
}

bool exchange_refuse(Exchange *exchange, int status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  exchange->status = status;
  exchange_reply(exchange, json_pack("{so}", "error", json_text(message)));
  return false;
}

bool exchange_fail(Exchange *exchange, const GError *error) {
  return exchange_refuse(exchange,
                         error->code == ERROR_UNMET   ? STATUS_UNMET
                         : error->code == ERROR_INPUT ? STATUS_BAD_REQUEST
                                                      : STATUS_FAILED,
                         "%s", error->message);
}

const char *exchange_text(const Exchange *exchange, const char *key) {
  return json_string_value(json_object_get(exchange->given, key));
}

bool exchange_format(Exchange *exchange, const Report *report, const char *name, Format *format) {
  if (!exchange->ending[strspn(exchange->ending, "abcdefghijklmnopqrstuvwxyz")] &&
      format_of_name(name, format) && report_offers(report, *format))
    return true;
  g_autofree char *endings = report_endings(report);
  return exchange_refuse(exchange, STATUS_NOT_FOUND, "the ending picks the format; use %s",
                         endings);
}
