/* One kind of answer, in each format that it has. */
#pragma once

#include <glib.h>
#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

typedef struct {
  void (*text)(GString *page, const void *answer);
  json_t *(*json)(const void *answer); /* returns a new reference */
} Report;
