/* Names of materials that differ only in case or spaces mean one material. */
#pragma once

#include "model/job.h"

/* A new string that is the same for all spellings of the name. */
char *material_key(const char *name);

/* Gives each material of a job that is not yet settled the spelling that comes first, with a note
 * for each other one. */
void materials_unify(Job *job, Messages *notes);
