/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BAR_H
#define LCDCTL_BAR_H

#include "field/field.h"

double bar_parse(const char *argument, const char *encoding);
void bar_draw(const struct field *field, unsigned int row, double value);
void command_bar(char **args);

#endif /* LCDCTL_BAR_H */
