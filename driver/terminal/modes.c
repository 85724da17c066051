// SPDX-License-Identifier: GPL-2.0
/*
 * The names of the modes. lcdctl builds this too.
 */
#include <linux/textlcd.h>

#include "terminal/modes.h"

const struct textlcd_mode_name textlcd_mode_names[] = {
	{ TEXTLCD_MODE_DISPLAY,		"display" },
	{ TEXTLCD_MODE_WRAP,		"wrap" },
	{ TEXTLCD_MODE_SCROLL,		"scroll" },
	{ TEXTLCD_MODE_AUTO_SHIFT,	"autoshift" },
	{ TEXTLCD_MODE_RAW,		"charset",	{ "utf8", "raw" } },
	{ TEXTLCD_MODE_RIGHT_TO_LEFT,	"direction",	{ "ltr", "rtl" } },
	{ TEXTLCD_MODE_ONE_LINE,	"lines",	{ "2", "1" } },
	{ TEXTLCD_MODE_TALL_FONT,	"font",		{ "5x8", "5x10" } },
};
