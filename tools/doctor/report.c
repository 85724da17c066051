// SPDX-License-Identifier: GPL-2.0
/*
 * The lines of the doctor's report
 */
#include <stdarg.h>

#include "report.h"

unsigned int problems;

static __printf(2, 0) void print_line(const char *label, const char *format, va_list list)
{
	printf("%-8s ", label);
	vprintf(format, list);
	putchar('\n');
}

void report(enum verdict verdict, const char *format, ...)
{
	static const char * const labels[] = { "ok", "unknown", "WARNING", "PROBLEM" };
	va_list list;

	problems += verdict == BAD;
	va_start(list, format);
	print_line(labels[verdict], format, list);
	va_end(list);
}

/* What to do about the line before */
void remedy(const char *format, ...)
{
	va_list list;

	va_start(list, format);
	print_line("", format, list);
	va_end(list);
}
