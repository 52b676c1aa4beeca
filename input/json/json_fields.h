/* Takes typed fields out of JSON objects, with a fault that names the place for each wrong one. */
#pragma once

#include <jansson.h>

#include "model/error.h"
#include "model/measures/length.h"

typedef struct {
  const char *path;
  Unit unit;
  Messages *faults;
  const json_t *object;
  Text place; /* "runs[2].pieces[0]" */
} Fields;

/* The fields of an element of one of this object's arrays. */
Fields fields_element(const Fields *fields, const char *key, size_t index);

void fields_fault(const Fields *fields, const char *key, const char *what);

/* Whether the field is there, and not null. */
bool fields_has(const Fields *fields, const char *key);

/* Each is required, and returns something harmless after a fault. */
size_t fields_array_size(const Fields *fields, const char *key); /* of objects */
const char *fields_text(const Fields *fields, const char *key);
double fields_number(const Fields *fields, const char *key);
int64_t fields_count(const Fields *fields, const char *key, int64_t most);
Length fields_length(const Fields *fields, const char *key, Length least, Length most);
bool fields_truth(const Fields *fields, const char *key);
