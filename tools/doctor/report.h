/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

#include "core/ending.h"

/* Only the last counts as a problem. */
enum verdict { REMEDY, GOOD, UNKNOWN, RISKY, BAD };

extern unsigned int problems;

__printf(2, 3) void report(enum verdict verdict, const char *format, ...);

/* What to do about the line before */
#define remedy(...)	report(REMEDY, __VA_ARGS__)

#endif /* DOCTOR_REPORT_H */
