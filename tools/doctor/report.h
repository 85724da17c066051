/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

#include "core/ending.h"

/* Only the last counts as a problem. */
enum verdict { GOOD, UNKNOWN, RISKY, BAD };

extern unsigned int problems;

__printf(2, 3) void report(enum verdict verdict, const char *format, ...);
__printf(1, 2) void remedy(const char *format, ...);

#endif /* DOCTOR_REPORT_H */
