/* What the program itself brings: its pages, its samples and its rules. */
#pragma once

#include "planner/web/http/exchange.h"

/* Answers with the compiled-in file at the request's path, if there is one. */
bool about_asset(Exchange *exchange);

void about_program(Exchange *exchange);
