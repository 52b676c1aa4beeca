/* Scripts for the pruning dialogue: the first section on a corrugator's plan, the second on sheets.
 */
#include "planner/dialogue/dialogue.h"
#include "fuzz/fuzz.h"
#include "fuzz/workshop.h"
#include "planner/commands/commands.h"

static bool answer(Dialogue *dialogue, const char *line) {
  g_auto(Reply) reply = reply_new();
  g_strfreev(dialogue_completions(dialogue, line));
  if (!dialogue_answer(dialogue, line, &reply))
    return true;
  g_assert_cmpint(reply.status, !=, ERROR_SYSTEM);
  g_autoptr(GString) page = g_string_new(NULL);
  reply_as_json(page, &reply, dialogue->pruning);
  g_autoptr(json_t) json = json_loads(page->str, 0, NULL);
  g_assert(json_is_object(json));
  reply_as_text(page, &reply, dialogue->pruning);
  g_assert(g_utf8_validate(page->str, -1, NULL));
  return reply.status != ERROR_INPUT;
}

static bool converse(Workbench *bench, const char *plan, GBytes *script) {
  g_autoptr(WebCall) web = workshop_errand(bench, &PRUNE_COMMAND, json_object());
  g_autoptr(Pruning) pruning = command_start_pruning(web->call, plan, NULL);
  g_assert(pruning);
  g_auto(Dialogue) dialogue = dialogue_start(web->call, pruning, false);
  g_autofree char *text = fuzz_text(script);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  bool accepted = true;
  for (char **line = lines; *line; line++)
    accepted &= answer(&dialogue, *line);
  return accepted;
}

bool fuzz_dialogue(GBytes *input) {
  g_autoptr(GPtrArray) sections = fuzz_sections(input, 2);
  g_autoptr(Workbench) bench = workshop_open();
  bool accepted = true;
  for (int s = 0; s < 2; s++)
    if (g_bytes_get_size(sections->pdata[s]) > 0)
      accepted &= converse(bench, s == 0 ? "1" : "2", sections->pdata[s]);
  return accepted;
}
