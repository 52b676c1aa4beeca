#include "input/json/json_fields.h"

#include <math.h>

enum { MOST_FAULTS = 1000 };

static Text name_of(const Fields *fields, const char *key) {
  return text_of("%s%s%s", fields->place.s, *fields->place.s ? "." : "", key);
}

Fields fields_element(const Fields *fields, const char *key, size_t index) {
  Fields element = *fields;
  element.object = json_array_get(json_object_get(fields->object, key), index);
  element.place = text_of("%s[%zu]", name_of(fields, key).s, index);
  return element;
}

void fields_fault(const Fields *fields, const char *key, const char *what) {
  if (fields->faults->len < MOST_FAULTS)
    messages_add(fields->faults, "%s, %s: %s", fields->path, name_of(fields, key).s, what);
  else if (fields->faults->len == MOST_FAULTS)
    messages_add(fields->faults, "%s: there are more faults; is it the right file?", fields->path);
}

bool fields_has(const Fields *fields, const char *key) {
  const json_t *value = json_object_get(fields->object, key);
  return value && !json_is_null(value);
}

static bool expect(const Fields *fields, const char *key, bool holds, const char *kind) {
  if (!holds)
    fields_fault(
        fields, key,
        text_of("%s %s", fields_has(fields, key) ? "it must be" : "it is missing; add", kind).s);
  return holds;
}

size_t fields_array_size(const Fields *fields, const char *key) {
  const json_t *value = json_object_get(fields->object, key);
  bool objects = true;
  for (size_t e = 0; e < json_array_size(value); e++)
    objects = objects && json_is_object(json_array_get(value, e));
  return expect(fields, key, json_is_array(value), "a list") &&
                 expect(fields, key, objects, "a list of objects")
             ? json_array_size(value)
             : 0;
}

const char *fields_text(const Fields *fields, const char *key) {
  const json_t *value = json_object_get(fields->object, key);
  return expect(fields, key, json_is_string(value), "a text in quotes") ? json_string_value(value)
                                                                        : "";
}

double fields_number(const Fields *fields, const char *key) {
  const json_t *value = json_object_get(fields->object, key);
  return expect(fields, key, json_is_number(value) && json_number_value(value) >= 0,
                "a number of 0 or more")
             ? json_number_value(value)
             : 0;
}

int64_t fields_count(const Fields *fields, const char *key, int64_t most) {
  const json_t *value = json_object_get(fields->object, key);
  double count = json_is_number(value) ? json_number_value(value) : -1;
  bool holds = count >= 0 && count <= (double)most && count == floor(count);
  return expect(fields, key, holds, text_of("a whole number from 0 to %.0f", (double)most).s)
             ? (int64_t)count
             : 0;
}

Length fields_length(const Fields *fields, const char *key, Length least, Length most) {
  const json_t *value = json_object_get(fields->object, key);
  double length = json_is_number(value)
                      ? round(json_number_value(value) * (double)unit_length(fields->unit))
                      : NAN;
  bool holds = length >= (double)least && length <= (double)most;
  return expect(fields, key, holds,
                least > 0 ? "a length above 0, of a real size" : "a length of a real size")
             ? (Length)length
             : MAX(least, 0);
}

bool fields_truth(const Fields *fields, const char *key) {
  const json_t *value = json_object_get(fields->object, key);
  return expect(fields, key, json_is_boolean(value), "true or false") && json_is_true(value);
}
