/* Stops a job in which a run would mix rows that the file tells apart. */
#pragma once

#include "input/table/listing.h"

/* Adds a fault if one material has two values in this column. */
void mixing_check_column(const Listing *listing, int column);
/* The same for the thickness, which is held against that of an earlier table too. */
void mixing_check_thickness(const Listing *listing);
