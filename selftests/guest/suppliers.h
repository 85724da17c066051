/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel's own drivers, which nothing in the guest loads unasked
 */
#ifndef SUPPLIERS_H
#define SUPPLIERS_H

#include <err.h>

#include "fixture.h"

static inline void load_drivers(const char *drivers)
{
	char *output;

	if (drivers && run(text_of("modprobe -a %s", drivers), &output))
		errx(1, "%s", output);
}

#endif /* SUPPLIERS_H */
