/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_LINES_H
#define DOCTOR_LINES_H

#include "board/wiring.h"

struct line;

/* These set errno when they fail. */
bool line_holder(const struct wire *wire, char *holder, size_t size);
struct line *line_take_off(const struct wire *wire);
bool line_set(struct line *line, bool on);

#endif /* DOCTOR_LINES_H */
