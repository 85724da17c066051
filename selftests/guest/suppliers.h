/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The boards whose parts have drivers of their own in the kernel
 */
#ifndef SUPPLIERS_H
#define SUPPLIERS_H

#include <err.h>

#include "fixture.h"

#define PLATE_DRIVERS		"pinctrl-mcp23s08_i2c leds-gpio gpio_keys_polled evdev"

/* Return: false if the kernel is too old to have them. Any other failure ends the test. */
static inline bool load_drivers(const char *drivers)
{
	char *output;

	if (!drivers || !run(text_of("modprobe -a %s", drivers), &output))
		return true;
	if (strcmp(drivers, "leds-ktd202x"))
		errx(1, "%s", output);
	return false;
}

#endif /* SUPPLIERS_H */
