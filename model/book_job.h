/* From the book to a job: what is still open, for one machine. */
#pragma once

#include "model/book.h"

/* `book` holds the open orders that are due in the scope, and all stock on hand. Unless the rules
 * give the machine it is told from the orders. Returns a settled job, which has no orders if there
 * is nothing to plan; or NULL with faults. */
Job *book_job(const Book *book, const Rules *rules, const Scope *scope, Messages *faults,
              Messages *notes);
