#include "input/files/bytes.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

const char *bytes_name(const char *path) {
  return strcmp(path, "-") == 0 ? "standard input" : path;
}

/* 0 where it is not known, as of a pipe. */
static size_t size_of(FILE *file) {
  struct stat facts;
  return file && fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode) ? (size_t)facts.st_size
                                                                            : 0;
}

GBytes *bytes_read(const char *path, int megabytes, Messages *faults) {
  bool piped = strcmp(path, "-") == 0;
  FILE *file = piped ? stdin : fopen(path, "rb");
  char chunk[1 << 16];
  size_t most = (size_t)megabytes << 20, size = size_of(file);
  g_autoptr(GString) bytes = g_string_sized_new(size <= most ? size : 0);
  for (size_t n = 1; file && n > 0 && size <= most; size = bytes->len) {
    n = fread(chunk, 1, sizeof chunk, file);
    g_string_append_len(bytes, chunk, (gssize)n);
  }
  int code = !file || ferror(file) ? errno : 0;
  if (file && !piped)
    fclose(file);
  if (code != 0)
    messages_add(faults, "%s: cannot be read (%s); check the name", bytes_name(path),
                 g_strerror(code));
  else if (size > most)
    messages_add(faults, "%s: is over %d MB; is it the right file?", bytes_name(path), megabytes);
  return code == 0 && size <= most ? g_string_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}
