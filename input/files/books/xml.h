/* XML as a stream of elements, within limits. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Names come without their prefixes. `close` gets the text since the last tag, and `text` all text
 * as it comes. Any may be NULL; a false from `close` ends the reading without a fault. Of
 * alternatives for other programs (ECMA-376, part 3) only the fallback is seen. */
typedef struct {
  void (*open)(void *data, const char *name, const char **attributes);
  bool (*close)(void *data, const char *name, const char *text);
  void (*text)(void *data, const char *text, int length);
  void *data;
} Visitor;

/* Fills `chunk` and returns how much; 0 at the end, and below 0 if the source is damaged. */
typedef gssize (*XmlSource)(void *source, char *chunk, size_t room);

/* Each returns NULL, or a static phrase that says what is wrong. The text is UTF-8, whatever it
 * declares. */
const char *xml_visit(XmlSource read, void *source, const Visitor *visitor);
const char *xml_visit_text(const char *text, const Visitor *visitor);

extern const char XML_DAMAGED[], XML_NO_MEMORY[];

/* An attribute by its name without a prefix, or NULL. */
const char *xml_attribute(const char **attributes, const char *name);
bool xml_flag(const char **attributes, const char *name);
/* One that is a count from 0 to `most`; else `otherwise`. */
int xml_count(const char **attributes, const char *name, int most, int otherwise);
