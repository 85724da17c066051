/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_MODES_H
#define TEXTLCD_MODES_H

#include <linux/nls.h>
#include <linux/types.h>

#define TEXTLCD_NAMED_MODES	8

/**
 * struct textlcd_mode_name - What users call a mode
 * @mode: an &enum textlcd_mode flag
 * @name: its file in sysfs, and its key in lcdctl
 * @values: its names when clear and when set, and then NULL; none for a plain switch
 */
struct textlcd_mode_name {
	u32 mode;
	const char *name;
	const char *values[3];
};

extern const struct textlcd_mode_name textlcd_mode_names[TEXTLCD_NAMED_MODES];

#endif /* TEXTLCD_MODES_H */
