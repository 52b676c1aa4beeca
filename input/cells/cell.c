#include "input/cells/cell.h"

#include <math.h>
#include <string.h>

#include "input/cells/notation.h"
#include "input/vocabulary.h"

bool cell_date(Cell cell, const Convention *convention, Text *date) {
  g_autofree char *figure = g_strdelimit(g_strdup(cell.text), ",", '.');
  char *end = NULL;
  double serial = g_ascii_strtod(figure, &end);
  return (!*end && date_of_serial(serial, convention->from_1904, date)) ||
         date_of_week_end(cell.text, date) || date_parse(cell.text, convention->date_order, date);
}

static const char *parse_length(const char *plain, const Convention *convention, Length *field,
                                Length *stated) {
  bool pair = convention->kind == CELL_PAIR;
  const char *fault =
      (pair ? length_parse_pair : length_parse_measure)(plain, convention->bare, field, stated);
  if (!fault && convention->sixteenths && (*stated ? *stated : convention->bare) == INCH) {
    g_autofree char *fractions = notation_from_sixteenths(plain);
    fault = !fractions
                ? "is not in sixteenths, which run from .01 to .15; mend it, or leave out "
                  "--sixteenths"
                : (pair ? length_parse_pair : length_parse_measure)(fractions, INCH, field, stated);
  }
  if (!fault && (convention->kind == CELL_POSITION || convention->kind == CELL_EXTENT) &&
      ABS(*field) > LONGEST_ROLL)
    return "is over 1,000,000 km; check the figure and --unit";
  if (fault || pair || convention->kind == CELL_POSITION)
    return fault;
  if (convention->kind == CELL_ROLL_LENGTH)
    return *field < 0              ? "is below zero; write 0 or more"
           : *field > LONGEST_ROLL ? "is too large; leave it empty for no limit"
                                   : NULL;
  if (*field == 0)
    return "is zero; write a size above 0";
  return convention->kind == CELL_SIZE || *field < 0 ? length_size_fault(*field) : NULL;
}

/* A spreadsheet's 2.9999999999999996 is 3. */
static const char *parse_count(const char *plain, int64_t *count) {
  g_autofree char *figure = notation_strip(plain, is_word_for_pieces);
  char *end = NULL;
  double value = g_ascii_strtod(figure, &end);
  if (!g_ascii_isdigit(*figure) || *end || value > MOST_PIECES || strpbrk(figure, "xX"))
    return number_parse_count(figure, count);
  *count = llround(value);
  return fabs(value - (double)*count) <= 1e-6 ? NULL : "is not a whole number; round it";
}

/* "~ 600" is how a CAD program writes a size that it has rounded. */
static const char *past_roughly(const char *text) {
  static const char *const SIGNS[] = {"~", "≈", "∼", "ca.", "approx.", "approx"};
  for (size_t s = 0; s < G_N_ELEMENTS(SIGNS); s++)
    if (g_ascii_strncasecmp(text, SIGNS[s], strlen(SIGNS[s])) == 0)
      return text + strlen(SIGNS[s]) + strspn(text + strlen(SIGNS[s]), " ");
  return text;
}

static const char *parse_figure(Cell cell, const Convention *convention, void *field,
                                Length *stated) {
  char decimal = (char)(cell.stored == STORED_TEXT ? convention->decimal : '.');
  bool open = !decimal;
  g_autofree char *alone =
      convention->sale_unit
          ? g_strchomp(
                g_strndup(cell.text, (size_t)(sale_unit_after_figure(cell.text) - cell.text)))
          : NULL;
  cell.text = alone                                 ? alone
              : cell_kind_is_size(convention->kind) ? past_roughly(cell.text)
                                                    : cell.text;
  if (open)
    decimal = cell_is_counted(convention) && strchr(cell.text, '.') ? ',' : '.';
  g_autofree char *plain = notation_plain(cell.text, decimal);
  if (!plain && open)
    plain = notation_plain(cell.text, decimal == '.' ? ',' : '.');
  if (!plain && open)
    return "is not a number; write it like 1250.5";
  if (!plain)
    return decimal == '.' ? "is not a number with a point for decimals, as this file has them; "
                            "write it like 1250.5"
                          : "is not a number with a comma for decimals, as this file has them; "
                            "write it like 1250,5";
  if (convention->sale_unit)
    return number_parse_amount(plain, field);
  if (convention->kind == CELL_WEIGHT)
    return "is not a weight; write it like 2500, 2.5 t or 5500 lb";
  if (convention->kind == CELL_COUNT)
    return parse_count(plain, field);
  if (convention->kind == CELL_AMOUNT) {
    g_autofree char *figure = notation_strip(plain, is_word_for_currency);
    const char *fault = number_parse_amount(figure, field);
    if (!fault && *(double *)field < LEAST_AMOUNT) /* what a formula leaves in place of 0 */
      *(double *)field = 0;
    return fault;
  }
  if (convention->kind == CELL_SHARE) {
    bool unmarked = convention->percent && !strchr(plain, '%');
    g_autofree char *share = g_strconcat(plain, unmarked ? "%" : "", NULL);
    return share_parse(share, field);
  }
  return parse_length(plain, convention, field, stated);
}

const char *cell_parse(Cell cell, const Convention *convention, void *field, Length *stated) {
  Text date;

  if (cell.stored == STORED_ERROR)
    return *cell.text == '=' ? "is a formula with no stored value; open the workbook in a "
                               "spreadsheet program, and save it again"
                             : "is a formula's error; mend the formula";
  if (cell_kind_is_figure(convention->kind))
    return cell.stored == STORED_DATE
               ? "is a date, which a spreadsheet makes of a fraction like 1/2; type it as 0 1/2"
               : parse_figure(cell, convention, field, stated ? stated : &(Length){0});
  if (convention->kind == CELL_DATE && !cell_date(cell, convention, &date))
    return "is not a date; write it like 2027-01-31";
  if (convention->kind == CELL_TEXT || convention->kind == CELL_DATE) {
    *(char **)field = g_ref_string_new(convention->kind == CELL_DATE ? date.s : cell.text);
    return NULL;
  }
  return NULL;
}
