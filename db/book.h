/* Single entries of the book. Each call belongs inside a transaction. */
#pragma once

#include "db/rows.h"

/* Each fills `entry`, which the caller clears, if the book has that id. */
bool book_find_order(Store *store, const char *id, BookOrder *entry);
bool book_find_stock(Store *store, const char *id, BookStock *entry);

void book_put_stock(Store *store, const BookStock *entry);

/* Appends all the rows of a statement to the book's stock. */
void book_take_stock(Store *store, sqlite3_stmt *rows, Book *book);
