/* The XML parts inside a workbook's zip file, read as a stream of elements. */
#pragma once

#include "input/files/books/xml.h"
#include "model/error.h"

/* For one thread at a time, as libzip asks. */
typedef struct Package Package;

/* NULL if the bytes are no zip file. The package holds a reference to them. */
Package *package_open(GBytes *bytes);
void package_free(Package *package);

bool package_has(const Package *package, const char *part);

/* Returns NULL, or a static phrase that says what is wrong with the part. A visitor that ends the
 * reading does so before the checksum is known. */
const char *package_visit(Package *package, const char *part, const Visitor *visitor);
