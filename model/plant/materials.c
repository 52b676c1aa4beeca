#include "model/plant/materials.h"

char *material_key(const char *name) {
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *folded = g_utf8_casefold(valid, -1);
  g_autofree char *normal = g_utf8_normalize(folded, -1, G_NORMALIZE_NFKC);
  GString *key = g_string_new(NULL);
  for (const char *at = normal; *at; at = g_utf8_next_char(at))
    if (!g_unichar_isspace(g_utf8_get_char(at)))
      g_string_append_unichar(key, g_utf8_get_char(at));
  return g_string_free(key, FALSE);
}

typedef struct {
  GHashTable *by_key, *by_spelling; /* to the first spelling */
  Messages *notes;
} Spellings;

static void unify(Spellings *spellings, char **name) {
  if (!*name)
    return;
  char *first = g_hash_table_lookup(spellings->by_spelling, *name);
  if (!first) {
    char *key = material_key(*name);
    first = g_hash_table_lookup(spellings->by_key, key);
    if (first)
      messages_add(spellings->notes, "the material \"%s\" is taken to be \"%s\"", *name, first);
    first = first ? first : *name;
    g_hash_table_insert(spellings->by_key, key, first);
    g_hash_table_insert(spellings->by_spelling, g_strdup(*name), first);
  }
  g_ref_string_acquire(first);
  g_ref_string_release(*name);
  *name = first;
}

void materials_unify(Job *job, Messages *notes) {
  g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) by_spelling = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Spellings spellings = {by_key, by_spelling, notes};
  for (int i = 0; i < job->n_orders; i++)
    unify(&spellings, &job->orders[i].material);
  for (int s = 0; s < job->n_stocks; s++)
    unify(&spellings, &job->stocks[s].material);
}
