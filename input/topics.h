/* What a header seems to be about, where it is no name that is known. */
#pragma once
#include <stdbool.h>

typedef enum {
  TOPIC_OF_NOTHING,
  TOPIC_OF_ASIDE, /* an edge, a price, a date or the like */
  TOPIC_OF_THICKNESS,
  TOPIC_OF_GRAIN,
  TOPIC_OF_TURNING,
  TOPIC_OF_UNIT,
  TOPIC_OF_OFF, /* "yes" would leave a row out */
  TOPIC_OF_ON,
  TOPIC_OF_MATERIAL,
  TOPIC_OF_SOURCE, /* what a piece is cut from, or a count of that */
  TOPIC_OF_AMOUNT,
  TOPIC_OF_NUMBERING,
} HeaderTopic;

HeaderTopic topic_of_header(const char *header);

/* Whether a regular expression matches the header's words, in small letters with spaces between. */
bool topic_matches(const char *header, const char *pattern);
