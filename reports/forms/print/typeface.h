/* Measures and sets printable text in any script, with Pango and the system's fonts. A typeface
 * belongs to the thread that made it. */
#pragma once

#include "reports/forms/drawing.h"

typedef struct Typeface Typeface;

Typeface *typeface_new(void);
void typeface_free(Typeface *typeface);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Typeface, typeface_free)

double typeface_width(Typeface *typeface, const char *text, const Lettering *lettering);

/* A new list of the lines that the text takes in the lettering's room. */
char **typeface_wrap(Typeface *typeface, const char *text, const Lettering *lettering);

/* Sets `n` texts that look alike, on a cairo_t. */
void typeface_show(Typeface *typeface, void *cairo, const Shape *texts, guint n);

/* Some text that no font could show; or NULL. */
const char *typeface_unshown(const Typeface *typeface);
