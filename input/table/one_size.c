#include "input/table/one_size.h"

#include "input/table/mixing.h"
#include "input/topics.h"

static bool has(const Listing *listing, const char *name) {
  return listing->role == ROLE_STOCK ? listing_first_filled(listing, name) != NULL
                                     : listing_column(listing, name) >= 0;
}

Line one_size_of(const Listing *listing) {
  if (has(listing, "size") || has(listing, "length") == has(listing, "width") ||
      listing_first_filled(listing, "step"))
    return LINE_NONE;
  return has(listing, "length") ? LINE_LENGTH : LINE_WIDTH;
}

static const char *other_side(Line line) {
  return LINE_NAMES[line == LINE_LENGTH ? LINE_WIDTH : LINE_LENGTH];
}

static bool is_unread(const Heading *heading) {
  return !heading->field && !heading->ignored && heading->match != MATCH_CHOSEN;
}

static bool seems_other_side(const Listing *listing, const char *header, Line line) {
  if (topic_matches(header, "^w[ei]+g"))
    return false;
  return header_resembles(header, other_side(line)) ||
         (listing->role == ROLE_ORDERS &&
          topic_matches(header, line == LINE_WIDTH ? "\\b(l|len|lng|lgth|(size|dim) ?\\d)$"
                                                   : "\\b(w|wid|wdth|(size|dim) ?\\d)$"));
}

/* Stops at a column that is not read, and looks like the size that the table lacks. */
static bool has_no_second_size(const Listing *listing, Line line) {
  for (int column = 0; listing && column < (int)listing->header.headings->len; column++) {
    const Heading *heading = header_at(&listing->header, column);
    if (!is_unread(heading) || !seems_other_side(listing, heading->text, line))
      continue;
    listing_say(listing, listing->reading->faults, listing->header_line, heading->text,
                "it looks like a second size, so this is not taken for a %s's job; if it is one, "
                "add --machine %s",
                MACHINE_NAMES[machine_of_line(line)], MACHINE_NAMES[machine_of_line(line)]);
    return false;
  }
  return true;
}

static Text sizes_text(Line line) {
  return line ? text_of("only a %s", LINE_NAMES[line]) : text_of("a length and a width");
}

Line one_size_choose(const Listing *orders, const Listing *stock) {
  const Listing *first = orders ? orders : stock;
  Line line = first ? one_size_of(first) : LINE_NONE, stocked = stock ? one_size_of(stock) : line;
  bool stock_has_sizes = stock && (stocked || header_suffices(&stock->header, ROLE_STOCK));
  if (orders && stock_has_sizes && line != stocked &&
      (line || (stocked == LINE_LENGTH && header_suffices(&orders->header, ROLE_ORDERS)))) {
    const char *machine = MACHINE_NAMES[machine_of_line(line ? line : stocked)];
    messages_add(orders->reading->faults,
                 "the orders and the stock do not agree: %s has %s, and %s has %s. Give both the "
                 "same sizes%s",
                 orders->name, sizes_text(line).s, stock->name, sizes_text(stocked).s,
                 line && stocked
                     ? ""
                     : text_of(", or if this is for a %s add --machine %s", machine, machine).s);
    return LINE_NONE;
  }
  if (!line || !has_no_second_size(orders, line) || !has_no_second_size(stock, line))
    return LINE_NONE;
  messages_add(first->reading->notes,
               "%s has a %s and no %s, so it is taken for a %s; if two sizes are meant, name the "
               "other with --column %s=HEADER",
               first->name, LINE_NAMES[line], other_side(line),
               MACHINE_NAMES[machine_of_line(line)], other_side(line));
  return line;
}

static void check_unread(const Listing *listing, int column, Line line) {
  const char *header = header_at(&listing->header, column)->text;
  /* Rolls of a set are wound alike, whatever the diameter of their parent. */
  if ((listing->role == ROLE_ORDERS || line == LINE_LENGTH) &&
      topic_matches(header,
                    "profil|section|shape|diamet|durchmesser|querschnitt|\\b(dia|od|wall|core)\\b"))
    mixing_check_column(listing, column);
  else if (listing->role == ROLE_ORDERS && line == LINE_WIDTH &&
           listing_column(listing, "max-strip-weight") < 0 &&
           topic_matches(header, "\\bmax.*(w[ei]+g|\\b(wt|kgs?|lbs?)\\b|gewicht)"))
    listing_stop(listing, listing->header_line, column,
                 "it looks as if it limits the weight of a strip. Use it with --column "
                 "max-strip-weight=\"%s\" (--column max=\"%s\" if it limits the whole order)",
                 header, header);
}

const char *one_size_column(const Listing *listing, Line line) {
  for (int column = 0; column < (int)listing->header.headings->len; column++)
    if (is_unread(header_at(&listing->header, column)))
      check_unread(listing, column, line);
  int second = listing_column(listing, other_side(line));
  /* Parent rolls may be of any length. */
  if (second >= 0 && listing_column(listing, LINE_NAMES[line]) >= 0 &&
      (listing->role == ROLE_ORDERS || line == LINE_LENGTH))
    mixing_check_column(listing, second);
  return listing_column(listing, "size") >= 0 ? "size" : LINE_NAMES[line];
}
