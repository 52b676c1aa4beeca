/* Colour, where a stream is a terminal and NO_COLOR is not set. It only ever stresses what the
 * words say already. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

/* Whether the stream is a terminal that can move its cursor. */
bool colour_has_terminal(FILE *stream);

/* A new copy of a page of text, with its headings and the marks that end its rows stressed; or
 * NULL if the stream takes no colour. */
GString *colour_page(FILE *stream, const char *page);

/* Each prints a message on standard error. */
void colour_print_note(const char *note);
void colour_print_error(const char *message);
