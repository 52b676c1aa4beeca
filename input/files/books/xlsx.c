#include "input/files/books/xlsx.h"

#include <string.h>

#include "model/measures/length.h"

/* A longer path or number format is passed over: each sheet or style that names it pays again. */
enum { LONGEST_NAME = 1024 };

/* The parts that another refers to: by their ids, and by the last word of their types. */
typedef struct {
  char *folder;
  GHashTable *parts;
  const char *fault;
} Relations;

static void relations_clear(Relations *relations) {
  g_free(relations->folder);
  g_hash_table_unref(relations->parts);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Relations, relations_clear)

static void open_relation(void *data, const char *name, const char **attributes) {
  Relations *relations = data;
  const char *id = xml_attribute(attributes, "Id"), *type = xml_attribute(attributes, "Type");
  const char *target = xml_attribute(attributes, "Target");
  if (strcmp(name, "Relationship") != 0 || !id || !type || !target || !strrchr(type, '/') ||
      strlen(target) > LONGEST_NAME || g_hash_table_size(relations->parts) > 10 * MOST_SHEETS)
    return;
  g_autofree char *path = g_canonicalize_filename(target, relations->folder);
  g_hash_table_insert(relations->parts, g_strdup(id), g_strdup(path + 1));
  g_hash_table_insert(relations->parts, g_strdup(strrchr(type, '/')), g_strdup(path + 1));
}

/* An empty `part` is the package itself. */
static Relations relations_of(Package *package, const char *part) {
  const char *base = strrchr(part, '/') ? strrchr(part, '/') + 1 : part;
  g_autofree char *list = g_strdup_printf("%.*s_rels/%s.rels", (int)(base - part), part, base);
  Relations relations = {g_strdup_printf("/%.*s", (int)(base - part), part),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free), NULL};
  if (package_has(package, list))
    relations.fault = package_visit(package, list, &(Visitor){open_relation, .data = &relations});
  return relations;
}

typedef struct {
  Workbook *book;
  const Relations *relations;
  GHashTable *formats; /* the workbook's own codes, by their ids */
  GString *text;
  bool inside; /* the cells' styles, or the reading aid of a Japanese string */

} Loader;

static void open_in_workbook(void *data, const char *name, const char **attributes) {
  Loader *loader = data;
  if (strcmp(name, "workbookPr") == 0)
    loader->book->from_1904 |= xml_flag(attributes, "date1904");
  if (strcmp(name, "calcPr") == 0)
    loader->book->uncalculated |= xml_flag(attributes, "fullCalcOnLoad");
  const char *id = xml_attribute(attributes, "id"), *title = xml_attribute(attributes, "name");
  const char *part = id ? g_hash_table_lookup(loader->relations->parts, id) : NULL;
  if (strcmp(name, "sheet") != 0 || !part || !title)
    return;
  const char *state = xml_attribute(attributes, "state");
  Worksheet *sheet =
      workbook_add_sheet(loader->book, title, state && strcmp(state, "visible") != 0);
  if (sheet)
    sheet->part = g_strdup(part);
}

/* The UTF-16 unit that is escaped here; or -1. */
static int escape_at(const char *at) {
  bool coded =
      g_str_has_prefix(at, "_x") && strspn(at + 2, "0123456789abcdefABCDEF") == 4 && at[6] == '_';
  return coded ? (int)g_ascii_strtoull(at + 2, NULL, 16) : -1;
}

void xlsx_append_text(GString *text, const char *escaped) {
  for (const char *at = escaped; *at && text->len <= LONGEST_CELL + 4;) {
    if (g_ascii_isalnum(*at)) {
      g_string_append_c(text, *at++);
      continue;
    }
    enum { ESCAPE = 7, HIGH = 0xD800, LOW = 0xDC00, SPAN = 0x400 };
    int unit = escape_at(at), low = unit >= HIGH && unit < LOW ? escape_at(at + ESCAPE) - LOW : -1;
    gunichar c = unit >= 0 ? (gunichar)unit : g_utf8_get_char(at);
    at = unit >= 0 ? at + ESCAPE : g_utf8_next_char(at);
    if (low >= 0 && low < SPAN) {
      c = (gunichar)(0x10000 + (unit - HIGH) * SPAN + low);
      at += ESCAPE;
    }
    if (c != 0 && c != '\r')
      g_string_append_unichar(text, g_unichar_validate(c) ? c : 0xFFFD);
  }
}

static void open_in_strings(void *data, const char *name, const char **attributes G_GNUC_UNUSED) {
  ((Loader *)data)->inside |= strcmp(name, "rPh") == 0;
}

static bool close_in_strings(void *data, const char *name, const char *text) {
  Loader *loader = data;
  if (strcmp(name, "t") == 0 && !loader->inside)
    xlsx_append_text(loader->text, text);
  loader->inside &= strcmp(name, "rPh") != 0;
  if (strcmp(name, "si") == 0) {
    g_ptr_array_add(loader->book->strings, g_strdup(loader->text->str));
    g_string_truncate(loader->text, 0);
  }
  return !workbook_excess(loader->book);
}

static void open_in_styles(void *data, const char *name, const char **attributes) {
  Loader *loader = data;
  const char *id = xml_attribute(attributes, "numFmtId");
  const char *code = xml_attribute(attributes, "formatCode");
  loader->inside |= strcmp(name, "cellXfs") == 0;
  if (strcmp(name, "numFmt") == 0 && id && code && strlen(code) <= LONGEST_NAME &&
      g_hash_table_size(loader->formats) < MOST_STYLES)
    g_hash_table_insert(loader->formats, g_strdup(id), g_strdup(code));
  if (strcmp(name, "xf") != 0 || !loader->inside)
    return;
  code = id ? g_hash_table_lookup(loader->formats, id) : NULL;
  Style style = code ? style_of_code(code) : style_built_in(id ? g_ascii_strtoll(id, NULL, 10) : 0);
  g_array_append_val(loader->book->styles, style);
}

static bool close_in_styles(void *data, const char *name, const char *text G_GNUC_UNUSED) {
  Loader *loader = data;
  loader->inside &= strcmp(name, "cellXfs") != 0;
  return !workbook_excess(loader->book);
}

static const char *visit(Loader *loader, const char *part, Visitor visitor) {
  visitor.data = loader;
  loader->inside = false;
  const char *fault = package_visit(loader->book->package, part, &visitor);
  return fault ? fault : workbook_excess(loader->book);
}

static const char *load(Workbook *book, const char *part) {
  g_auto(Relations) relations = relations_of(book->package, part);
  g_autoptr(GHashTable) formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GString) text = g_string_new(NULL);
  Loader loader = {book, &relations, formats, text, false};
  const char *strings = g_hash_table_lookup(relations.parts, "/sharedStrings");
  const char *styles = g_hash_table_lookup(relations.parts, "/styles");
  strings = strings ? strings : "xl/sharedStrings.xml";
  styles = styles ? styles : "xl/styles.xml";
  const char *fault =
      relations.fault ? relations.fault : visit(&loader, part, (Visitor){.open = open_in_workbook});
  if (!fault && package_has(book->package, strings))
    fault = visit(&loader, strings, (Visitor){.open = open_in_strings, .close = close_in_strings});
  if (!fault && package_has(book->package, styles))
    fault = visit(&loader, styles, (Visitor){.open = open_in_styles, .close = close_in_styles});
  return fault;
}

const char *xlsx_load(Workbook *book) {
  g_auto(Relations) relations = relations_of(book->package, "");
  const char *part = g_hash_table_lookup(relations.parts, "/officeDocument");
  part = part ? part : "xl/workbook.xml";
  if (relations.fault)
    return relations.fault;
  return package_has(book->package, part) && g_str_has_suffix(part, ".xml")
             ? load(book, part)
             : "is not in the .xlsx format";
}
