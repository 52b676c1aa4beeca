/* The XML parts inside a workbook's zip file, read as a stream of elements. */
#pragma once

#include "model/error.h"

/* For one thread at a time, as libzip asks. */
typedef struct Package Package;

/* NULL if the bytes are no zip file. The package holds a reference to them. */
Package *package_open(GBytes *bytes);
void package_free(Package *package);

bool package_has(const Package *package, const char *part);

/* Names come without their prefixes. `close` gets the text since the last tag. Either may be NULL;
 * a false from `close` ends the reading without a fault, and before the checksum is known. */
typedef struct {
  void (*open)(void *data, const char *name, const char **attributes);
  bool (*close)(void *data, const char *name, const char *text);
  void *data;
} Visitor;

/* Returns NULL, or a static phrase that says what is wrong with the part. */
const char *package_visit(Package *package, const char *part, const Visitor *visitor);

/* An attribute by its name without a prefix, or NULL. */
const char *xml_attribute(const char **attributes, const char *name);
bool xml_flag(const char **attributes, const char *name);
