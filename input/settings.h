/* A settings file: `name = value` lines, under any [sections] or none. */
#pragma once

#include "model/error.h"

/* Is given each setting, with its place ("shop.ini, line 3") for messages. */
typedef void (*SettingVisitor)(const char *name, const char *value, const char *place, void *data);

void settings_read(const char *path, SettingVisitor visit, void *data, Messages *faults);
