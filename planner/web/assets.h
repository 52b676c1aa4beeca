/* The pages and samples that the build has compiled in. */
#pragma once

typedef struct {
  const char *path; /* in the project */
  const unsigned char *text;
} Asset;

extern const Asset ASSETS[]; /* ends with one that has no path */
