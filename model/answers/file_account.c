#include "model/answers/file_account.h"

static void column_clear(void *column) { g_free(((ColumnAccount *)column)->header); }

static void row_clear(void *row) { g_strfreev(((RowAccount *)row)->cells); }

static void remark_clear(void *data) {
  Remark *remark = data;
  g_free(remark->column);
  g_free(remark->what);
  g_free(remark->message);
  g_clear_pointer(&remark->mends, g_ptr_array_unref);
}

FileAccount *file_account_new(void) {
  FileAccount *account = g_new0(FileAccount, 1);
  account->columns = g_array_new(FALSE, FALSE, sizeof(ColumnAccount));
  g_array_set_clear_func(account->columns, column_clear);
  account->cells = g_array_new(FALSE, FALSE, sizeof(RowAccount));
  g_array_set_clear_func(account->cells, row_clear);
  account->remarks = g_array_new(FALSE, FALSE, sizeof(Remark));
  g_array_set_clear_func(account->remarks, remark_clear);
  account->sheets = messages_new();
  return account;
}

static void account_free(void *data) {
  FileAccount *account = data;
  g_free(account->path);
  g_free(account->sheet);
  g_free(account->encoding);
  g_array_unref(account->columns);
  g_array_unref(account->cells);
  g_array_unref(account->remarks);
  g_ptr_array_unref(account->sheets);
  g_free(account);
}

GPtrArray *file_accounts_new(void) { return g_ptr_array_new_with_free_func(account_free); }
