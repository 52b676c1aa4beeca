/* Records are named as in [MS-XLS] 2.4; those of versions before the fifth as in Rentz,
 * "OpenOffice.org's Documentation of the Microsoft Excel File Format". */
#include "input/files/books/xls.h"

#include <gsf/gsf.h>
#include <string.h>

#include "input/files/books/biff.h"
#include "input/files/books/filling.h"

/* The high byte of some is the version that wrote it. */
enum {
  INTEGER = 0x02,
  NUMBER = 0x03,
  LABEL = 0x04,
  BOOL_ERR = 0x05,
  FORMULA = 0x06,
  STRING = 0x07,
  BOF = 0x09,
  END_OF_FILE = 0x0A,
  DATE_1904 = 0x22,
  FILE_PASS = 0x2F,
  CODE_PAGE = 0x42,
  BOUND_SHEET = 0x85,
  MUL_RK = 0xBD,
  RICH_LABEL = 0xD6,
  XF = 0xE0,
  MERGE_CELLS = 0xE5,
  SST = 0xFC,
  LABEL_SST = 0xFD,
  ROW = 0x208,
  RK = 0x27E,
  FORMAT = 0x41E,
};
enum { WORKSHEET = 0x10, EIGHTH_VERSION = 0x600, ROW_IS_HIDDEN = 0x20, CALCULATE_ON_LOAD = 3 };

static const char COMPOUND[] = "\xD0\xCF\x11\xE0", PASSWORD[] = "has a password";

typedef struct {
  int line, column;
  const Style *style;
} Place;

typedef struct {
  Biff biff;
  Filling filling;
  GHashTable *formats; /* codes by their ids */
  GHashTable
      *names; /* of sheets by where they start, each after a byte that tells whether it is hidden */
  int depth;
  bool second; /* version, whose cells are laid out otherwise */
  bool in_sheet;
  Place formula; /* the last */
  /* A program that cannot calculate leaves every formula empty or 0. */
  GArray *doubtful;
  bool calculated;
} Reader;

bool xls_suits(GBytes *bytes) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  return size >= 8 && (memcmp(data, COMPOUND, 4) == 0 ||
                       (data[0] == BOF && data[1] <= 8 && data[1] % 2 == 0 && data[2] >= 4 &&
                        data[2] <= 16 && data[3] == 0 && data[7] == 0 && data[6] <= WORKSHEET));
}

static void put_text(Reader *reader, Place place, char *text) {
  filling_put(&reader->filling, place.line, place.column,
              style_show_text(place.style, text, &(Text){{0}}), STORED_TEXT);
  g_free(text);
}

static void put_number(Reader *reader, Place place, double value) {
  filling_put_number(&reader->filling, place.line, place.column, value, place.style);
}

static void put_truth(Reader *reader, Place place, bool is_error, bool truth) {
  filling_put(&reader->filling, place.line, place.column,
              is_error ? "#VALUE!"
              : truth  ? "TRUE"
                       : "FALSE",
              is_error ? STORED_ERROR : STORED_TEXT);
}

static void read_formula(Reader *reader, Place place) {
  enum { GIVES_TEXT, GIVES_TRUTH, GIVES_ERROR, GIVES_NOTHING };
  Biff *biff = &reader->biff;
  Biff ahead = *biff;
  double value = biff_double(&ahead);
  guint32 kind = biff_number(biff, 2), detail = biff_number(biff, 4), mark = biff_number(biff, 2),
          flags = biff_number(biff, 1);
  bool is_number = mark != 0xFFFF;
  bool doubtful =
      is_number ? value == 0 && flags & CALCULATE_ON_LOAD : (kind & 0xFF) == GIVES_NOTHING;
  reader->calculated |= !doubtful;
  reader->formula = place;
  if (doubtful && reader->doubtful->len <= MOST_CELLS)
    g_array_append_val(reader->doubtful, place);
  if (is_number)
    put_number(reader, place, value);
  else if ((kind & 0xFF) == GIVES_TRUTH || (kind & 0xFF) == GIVES_ERROR)
    put_truth(reader, place, (kind & 0xFF) == GIVES_ERROR, detail & 0xFF);
}

static Place read_place(Reader *reader) {
  Biff *biff = &reader->biff;
  Place place = {(int)biff_number(biff, 2) + 1, 0, NULL};
  place.column = (int)biff_number(biff, 2);
  place.style = workbook_style(reader->filling.book,
                               biff_number(biff, reader->second && biff->type < STRING ? 3 : 2));
  return place;
}

static void read_cell(Reader *reader, unsigned kind) {
  Biff *biff = &reader->biff;
  const Workbook *book = reader->filling.book;
  bool narrow = reader->second && biff->type < STRING;
  Place place = read_place(reader);
  if (kind == NUMBER || kind == INTEGER) {
    put_number(reader, place, kind == NUMBER ? biff_double(biff) : biff_number(biff, 2));
  } else if (kind == RK || kind == MUL_RK) {
    put_number(reader, place, biff_short_double(biff));
    while (kind == MUL_RK && biff_left(biff) >= 6) {
      place.column++;
      place.style = workbook_style(book, biff_number(biff, 2));
      put_number(reader, place, biff_short_double(biff));
    }
  } else if (kind == LABEL_SST) {
    guint32 index = biff_number(biff, 4);
    biff->damaged |= index >= book->strings->len;
    put_text(reader, place, g_strdup(biff->damaged ? "" : book->strings->pdata[index]));
  } else if (kind == BOOL_ERR) {
    bool truth = biff_number(biff, 1);
    put_truth(reader, place, biff_number(biff, 1), truth);
  } else if (kind == FORMULA) {
    read_formula(reader, place);
  } else {
    put_text(reader, place, biff_text(biff, narrow ? 1 : 2));
  }
}

static void read_in_sheet(Reader *reader, unsigned kind) {
  Biff *biff = &reader->biff;
  if ((kind >= INTEGER && kind <= FORMULA) || kind == RK || kind == MUL_RK || kind == LABEL_SST ||
      kind == RICH_LABEL) {
    read_cell(reader, kind);
  } else if (kind == STRING && reader->formula.style) {
    put_text(reader, reader->formula, biff_text(biff, biff->type == STRING ? 1 : 2));
  } else if (kind == ROW && biff_left(biff) > 12) {
    int line = (int)biff_number(biff, 2) + 1;
    biff_skip(biff, 10);
    if (biff_number(biff, 1) & ROW_IS_HIDDEN)
      filling_hide(&reader->filling, line);
  }
  for (guint32 n = kind == MERGE_CELLS ? biff_number(biff, 2) : 0; n > 0 && biff_left(biff) >= 8;
       n--) {
    int top = (int)biff_number(biff, 2) + 1, bottom = (int)biff_number(biff, 2) + 1;
    filling_merge(&reader->filling, (int)(biff_number(biff, 4) & 0xFFFF), top, bottom);
  }
}

static void read_in_globals(Reader *reader) {
  Biff *biff = &reader->biff;
  Workbook *book = reader->filling.book;
  if (biff->type == SST) {
    biff_skip(biff, 4);
    for (guint32 n = biff_number(biff, 4); n > 0 && !biff->damaged && !workbook_excess(book); n--)
      g_ptr_array_add(book->strings, biff_text(biff, 2));
  } else if (biff->type == FORMAT) {
    guint32 id = biff_number(biff, 2);
    char *code = biff_text(biff, biff->wide ? 2 : 1);
    Style style = style_of_code(code);
    g_hash_table_insert(reader->formats, GUINT_TO_POINTER(id), g_memdup2(&style, sizeof style));
    g_free(code);
  } else if (biff->type == XF) {
    guint32 id = biff_number(biff, 4) >> 16;
    const Style *own = g_hash_table_lookup(reader->formats, GUINT_TO_POINTER(id));
    Style style = own ? *own : style_built_in(id);
    g_array_append_val(book->styles, style);
  } else if (biff->type == BOUND_SHEET) {
    guint32 start = biff_number(biff, 4), state = biff_number(biff, 2);
    g_autofree char *name = biff_text(biff, 1);
    g_hash_table_insert(reader->names, GUINT_TO_POINTER(start),
                        g_strconcat(state & 3 ? "-" : "+", name, NULL));
  }
}

static void start_part(Reader *reader) {
  Biff *biff = &reader->biff;
  const char *name = g_hash_table_lookup(reader->names, GSIZE_TO_POINTER(biff->start));
  guint32 version = biff_number(biff, 2), part = biff_number(biff, 2);
  if (reader->depth++ > 0) /* a chart within a sheet */
    return;
  biff->wide |= biff->start == 0 && version == EIGHTH_VERSION;
  reader->second = biff->type == BOF;
  reader->in_sheet = part == WORKSHEET;
  reader->formula.style = NULL;
  if (reader->in_sheet)
    filling_open(&reader->filling, name ? name + 1 : "Sheet", name && *name == '-');
}

static void end_part(Reader *reader) {
  if (--reader->depth > 0)
    return;
  for (guint d = 0; d < reader->doubtful->len && !reader->calculated; d++)
    filling_put(&reader->filling, g_array_index(reader->doubtful, Place, d).line,
                g_array_index(reader->doubtful, Place, d).column, "=", STORED_ERROR);
  g_array_set_size(reader->doubtful, 0);
}

static const char *read_records(Reader *reader) {
  Biff *biff = &reader->biff;
  while (filling_goes_on(&reader->filling) && biff_next(biff)) {
    unsigned low = biff->type & 0xFF, high = biff->type >> 8;
    unsigned kind = (low <= STRING && high == 2) || (low == FORMULA && high == 4) ||
                            (low == BOF && high <= 8 && high % 2 == 0)
                        ? low
                        : biff->type;
    if (kind == FILE_PASS)
      return PASSWORD;
    if (kind == BOF)
      start_part(reader);
    else if (reader->depth == 0)
      continue;
    else if (kind == END_OF_FILE)
      end_part(reader);
    else if (kind == DATE_1904)
      reader->filling.book->from_1904 = biff_number(biff, 2);
    else if (kind == CODE_PAGE)
      g_snprintf(biff->page, sizeof biff->page, "CP%u", biff_number(biff, 2));
    else if (reader->depth == 1 && reader->in_sheet)
      read_in_sheet(reader, kind);
    else if (reader->depth == 1)
      read_in_globals(reader);
  }
  return filling_goes_on(&reader->filling) && (biff->damaged || reader->depth > 0)
             ? "is damaged or cut short"
             : NULL;
}

static void say_nothing(const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED,
                        const char *message G_GNUC_UNUSED, void *data G_GNUC_UNUSED) {}

/* libgsf tells of damage on standard error too. */
static void *quieten_library(void *data) {
  for (const char *const *domain = (const char *[]){"libgsf", "libgsf:msole", NULL}; *domain;
       domain++)
    g_log_set_handler(*domain, G_LOG_LEVEL_MASK, say_nothing, NULL);
  return data;
}

/* The workbook's stream in a compound file; or NULL, with `*fault` set. */
static GBytes *stream_of(GBytes *bytes, const char **fault) {
  static GOnce once = G_ONCE_INIT;
  g_once(&once, quieten_library, NULL);
  gsize size = g_bytes_get_size(bytes);
  GsfInput *input = gsf_input_memory_new(g_bytes_get_data(bytes, NULL), (gsf_off_t)size, FALSE),
           *child = NULL;
  GsfInfile *file = gsf_infile_msole_new(input, NULL);
  *fault = file ? "holds no table of Excel's" : "is damaged or cut short";
  for (int c = 0; file && !child && c < gsf_infile_num_children(file); c++) {
    g_autofree char *name =
        words_key(gsf_infile_name_by_index(file, c) ? gsf_infile_name_by_index(file, c) : "");
    child = g_str_equal(name, "workbook") ? gsf_infile_child_by_index(file, c) : NULL;
    *fault = g_str_equal(name, "encryptedpackage") ? PASSWORD : *fault;
  }
  child = child || !file ? child : gsf_infile_child_by_name(file, "Book");
  size_t length = child ? (size_t)MIN(gsf_input_size(child), (gsf_off_t)size) : 0;
  const guint8 *data = length > 0 ? gsf_input_read(child, length, NULL) : NULL;
  GBytes *stream = data ? g_bytes_new(data, length) : NULL;
  *fault = child ? "is damaged or cut short" : *fault;
  g_clear_object(&child);
  g_clear_object(&file);
  g_object_unref(input);
  return stream;
}

const char *xls_load(Workbook *book, GBytes *bytes, const char *encoding) {
  const char *fault = NULL;
  g_autoptr(GBytes) stream = memcmp(g_bytes_get_data(bytes, NULL), COMPOUND, 4) == 0
                                 ? stream_of(bytes, &fault)
                                 : g_bytes_ref(bytes);
  if (!stream)
    return fault;
  g_autoptr(GHashTable) formats = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(GArray) doubtful = g_array_new(FALSE, FALSE, sizeof(Place));
  Reader reader = {{.stream = g_bytes_get_data(stream, NULL), .size = g_bytes_get_size(stream)},
                   filling_start(book),
                   formats,
                   names,
                   .doubtful = doubtful};
  g_strlcpy(reader.biff.page, encoding ? encoding : "CP1252", sizeof reader.biff.page);
  fault = read_records(&reader);
  filling_clear(&reader.filling);
  return fault;
}
