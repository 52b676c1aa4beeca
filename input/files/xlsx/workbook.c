#include "input/files/xlsx/workbook.h"

#include <string.h>

#include "model/measures/length.h"

enum { MOST_SHEETS = 1000, MOST_STYLES = 100000, MOST_STRINGS = 2000000 };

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
    relations.fault = package_visit(package, list, &(Visitor){open_relation, NULL, &relations});
  return relations;
}

typedef struct {
  Workbook *book;
  const Relations *relations;
  GHashTable *formats; /* the workbook's own codes, by their ids */
  GString *text;
  bool inside;        /* the cells' styles, or the reading aid of a Japanese string */
  const char *excess; /* the phrase for a limit that has been passed */
} Loader;

static void open_in_workbook(void *data, const char *name, const char **attributes) {
  Loader *loader = data;
  if (strcmp(name, "workbookPr") == 0)
    loader->book->from_1904 |= xml_flag(attributes, "date1904");
  const char *id = xml_attribute(attributes, "id"), *title = xml_attribute(attributes, "name");
  const char *part = id ? g_hash_table_lookup(loader->relations->parts, id) : NULL;
  if (strcmp(name, "sheet") != 0 || !part || !title)
    return;
  if (loader->book->sheets->len == MOST_SHEETS) {
    loader->excess = "has over 1,000 sheets";
    return;
  }
  const char *state = xml_attribute(attributes, "state");
  Worksheet sheet = {g_strdup(title), g_strdup(part), state && strcmp(state, "visible") != 0, NULL};
  g_ptr_array_add(loader->book->sheets, g_memdup2(&sheet, sizeof sheet));
}

void workbook_append_text(GString *text, const char *escaped) {
  for (const char *at = escaped; *at && text->len <= LONGEST_CELL + 4;) {
    if (g_ascii_isalnum(*at)) {
      g_string_append_c(text, *at++);
      continue;
    }
    bool coded =
        g_str_has_prefix(at, "_x") && strspn(at + 2, "0123456789abcdefABCDEF") == 4 && at[6] == '_';
    gunichar c = coded ? (gunichar)g_ascii_strtoull(at + 2, NULL, 16) : g_utf8_get_char(at);
    if (c != 0 && c != '\r' && g_unichar_validate(c))
      g_string_append_unichar(text, c);
    at = coded ? at + 7 : g_utf8_next_char(at);
  }
}

static void open_in_strings(void *data, const char *name, const char **attributes G_GNUC_UNUSED) {
  ((Loader *)data)->inside |= strcmp(name, "rPh") == 0;
}

static bool close_in_strings(void *data, const char *name, const char *text) {
  Loader *loader = data;
  if (strcmp(name, "t") == 0 && !loader->inside)
    workbook_append_text(loader->text, text);
  loader->inside &= strcmp(name, "rPh") != 0;
  if (strcmp(name, "si") == 0) {
    g_ptr_array_add(loader->book->strings, g_strdup(loader->text->str));
    g_string_truncate(loader->text, 0);
  }
  if (loader->book->strings->len > MOST_STRINGS)
    loader->excess = "has over 2,000,000 different texts";
  return !loader->excess;
}

/* What is quoted, escaped or in brackets is shown as it stands and says nothing of the number. */
/* A format like 0.0 "cm" or 0\" gives the number a unit. */
static Style style_with_unit(const char *code) {
  Style style = {.stored = STORED_NUMBER};
  g_autoptr(GString) shown = g_string_new(NULL);
  for (const char *at = code + strspn(code, "0#?.,/ "); *at && *at != ';'; at++)
    if (*at == '\\' && at[1])
      g_string_append_c(shown, *++at);
    else if (*at != '"')
      g_string_append_c(shown, *at);
  if (length_of_unit_named(g_strstrip(shown->str)) && strlen(shown->str) < sizeof style.unit - 1)
    g_snprintf(style.unit, sizeof style.unit, " %s", shown->str);
  return style;
}

static Style style_of_code(const char *code) {
  if (*code && code[strspn(code, "0")] == 0)
    return (Style){.stored = STORED_NUMBER, .digits = (int)MIN(strlen(code), 30)};
  for (const char *at = code; *at && *at != ';'; at++) {
    const char *end = *at == '"' ? strchr(at + 1, '"') : *at == '[' ? strchr(at, ']') : NULL;
    if (end || (strchr("\\_*", *at) && at[1]))
      at = end ? end : at + 1;
    else if (*at == '%')
      return (Style){.stored = STORED_PERCENT};
    else if (strchr("dmyDMY", *at))
      return (Style){.stored = STORED_DATE};
  }
  return style_with_unit(code);
}

static Style built_in_style(gint64 id) {
  bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return (Style){.stored = date                  ? STORED_DATE
                           : id == 9 || id == 10 ? STORED_PERCENT
                                                 : STORED_NUMBER};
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
  Style style = code ? style_of_code(code) : built_in_style(id ? g_ascii_strtoll(id, NULL, 10) : 0);
  g_array_append_val(loader->book->styles, style);
}

static bool close_in_styles(void *data, const char *name, const char *text G_GNUC_UNUSED) {
  Loader *loader = data;
  loader->inside &= strcmp(name, "cellXfs") != 0;
  if (loader->book->styles->len > MOST_STYLES)
    loader->excess = "has over 100,000 styles";
  return !loader->excess;
}

static const char *visit(Loader *loader, const char *part, Visitor visitor) {
  visitor.data = loader;
  loader->inside = false;
  const char *fault = package_visit(loader->book->package, part, &visitor);
  return fault ? fault : loader->excess;
}

static const char *load(Workbook *book, const char *part) {
  g_auto(Relations) relations = relations_of(book->package, part);
  g_autoptr(GHashTable) formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GString) text = g_string_new(NULL);
  Loader loader = {book, &relations, formats, text, false, NULL};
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
  return fault || book->sheets->len > 0 ? fault : "has no sheets";
}

static void worksheet_free(void *data) {
  Worksheet *sheet = data;
  g_free(sheet->name);
  g_free(sheet->part);
  g_clear_pointer(&sheet->grid, grid_free);
  g_free(sheet);
}

void workbook_fault(const char *name, const char *phrase, Messages *faults) {
  messages_add(faults, "%s: the workbook %s; open it, and save the table alone as .xlsx or CSV",
               name, phrase);
}

Workbook *workbook_open(const char *name, GBytes *bytes, Messages *faults) {
  Package *package = package_open(bytes);
  if (!package) {
    workbook_fault(name, "is damaged or cut short", faults);
    return NULL;
  }
  g_autoptr(Workbook) book = g_new(Workbook, 1);
  *book = (Workbook){package,
                     g_ptr_array_new_with_free_func(worksheet_free),
                     g_ptr_array_new_with_free_func(g_free),
                     g_array_new(FALSE, FALSE, sizeof(Style)),
                     false,
                     0};
  g_auto(Relations) relations = relations_of(package, "");
  const char *part = g_hash_table_lookup(relations.parts, "/officeDocument");
  part = part ? part : "xl/workbook.xml";
  const char *fault = relations.fault ? relations.fault
                      : package_has(package, part) && g_str_has_suffix(part, ".xml")
                          ? load(book, part)
                          : "is not in the .xlsx format";
  if (fault)
    workbook_fault(name, fault, faults);
  return fault ? NULL : g_steal_pointer(&book);
}

void workbook_free(Workbook *book) {
  package_free(book->package);
  g_ptr_array_unref(book->sheets);
  g_ptr_array_unref(book->strings);
  g_array_unref(book->styles);
  g_free(book);
}
