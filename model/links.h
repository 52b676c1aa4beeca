/* Sets of things that hang together (union-find). The caller frees the array. */
#pragma once

#include <glib.h>

static inline int *links_new(int n) {
  int *links = g_new0(int, n + 1);
  for (int i = 0; i < n; i++)
    links[i] = i;
  return links;
}

/* The least member of the set. */
static inline int links_root(int *links, int member) {
  while (links[member] != member)
    member = links[member] = links[links[member]];
  return member;
}

static inline void links_join(int *links, int a, int b) {
  a = links_root(links, a);
  b = links_root(links, b);
  links[MAX(a, b)] = MIN(a, b);
}
