/* Chooses the sheet of a workbook that holds a table. */
#pragma once

#include "input/files/source.h"

/* By --sheet; else the only sheet; else by the sheets' names; else by their headers. Returns the
 * sheet with its grid loaded, or NULL with a fault. */
const Worksheet *sheets_choose(Source *source, Role role, Reading *reading);
