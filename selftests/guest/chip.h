/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CHIP_H
#define CHIP_H

#include <err.h>
#include <glob.h>
#include <gpiod.h>
#include <string.h>

static inline struct gpiod_chip *chip_labelled(const char *label)
{
	glob_t paths = { };

	glob("/dev/gpiochip*", 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct gpiod_chip *chip = gpiod_chip_open(paths.gl_pathv[i]);

		if (chip && !strcmp(label, gpiod_chip_info_get_label(gpiod_chip_get_info(chip))))
			return chip;
		gpiod_chip_close(chip);
	}
	errx(1, "no GPIO chip is labelled %s", label);
}

#endif /* CHIP_H */
