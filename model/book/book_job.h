/* From the book to a job: what is still open, for one machine. */
#pragma once

#include "model/book/book.h"

/* `book` holds the orders that are due, and all stock on hand. `outline` gives the rules, the scope
 * and the upgrades. Unless the rules give the machine it is told from the orders. Returns a settled
 * job, which has no orders if there is nothing to plan; or NULL with faults. */
Job *book_job(const Book *book, const Job *outline, Messages *faults, Messages *notes);

/* Puts a job's stock in place of the book's own of the same kind: rolls, sheets, bars or parent
 * rolls. */
void book_offer_stock(Book *book, const Job *job);
