/* What `verify` reads, a plan's JSON or a table of rectangles, through to its verdict. */
#include "fuzz/fuzz.h"
#include "fuzz/workshop.h"
#include "planner/commands/commands.h"

bool fuzz_verify(GBytes *input) {
  g_autoptr(Workbench) bench = workbench_new("", true);
  g_autofree char *base64 = g_base64_encode(g_bytes_get_data(input, NULL), g_bytes_get_size(input));
  g_autoptr(WebCall) web =
      workshop_errand(bench, &VERIFY_COMMAND, json_pack("{s{ss}}", "orders", "base64", base64));
  g_autoptr(GError) error = NULL;
  bool passes = web_call_run(web, &error);
  g_assert(passes == !error);
  if (error && error->code == ERROR_INPUT)
    return false;
  g_autoptr(json_t) verdict = json_loads(web->remote.answer->str, 0, NULL);
  g_assert(json_is_object(verdict));
  return true;
}
