/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LOOP_H
#define LCDCTL_LOOP_H

#include "field/field.h"

void field_run(struct field *field, char **args);

#endif /* LCDCTL_LOOP_H */
