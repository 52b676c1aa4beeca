/* cutplan backup: a copy of the store, even while it is in use. */
#include <errno.h>
#include <unistd.h>

#include "planner/commands/commands.h"

static bool run_backup(Invocation *call, GError **error) {
  const char *path = invocation_operand(call, 0), *from = invocation_store_path(call);
  if (access(from, F_OK) != 0 && errno != EACCES)
    messages_add(call->faults, "%s: there is no such store to back up; name it with --db", from);
  if (path && g_file_test(path, G_FILE_TEST_EXISTS))
    messages_add(call->faults, "%s is there already, and was left alone; choose another name",
                 path);
  g_autoptr(Store) store = command_open_store(call, STORE_COPY, error);
  if (!store || !store_backup(store, path, error))
    return false;
  g_autofree char *sentence = g_strdup_printf("Copied %s to %s.", from, path);
  return command_confirm(call, sentence, "backup", path, error);
}

const Command BACKUP_COMMAND = {.name = "backup",
                                .operands = "FILE",
                                .summary =
                                    "copies the store to a new file, even while it is in use",
                                .example = "cutplan-2026-12-21.db",
                                .fewest_operands = 1,
                                .most_operands = 1,
                                .flags = (const char *const[]){"db", NULL},
                                .run = run_backup};
