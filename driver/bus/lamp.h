/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_LAMP_H
#define TEXTLCD_LAMP_H

#include <linux/types.h>

enum textlcd_channel { TEXTLCD_RED, TEXTLCD_GREEN, TEXTLCD_BLUE, TEXTLCD_CHANNELS };

/**
 * struct textlcd_lamp - The LEDs of a backlight that is more than a switch
 * @set: show a level of 255 in each channel. With afresh, first restore, unseen, what a
 *	loss of power may have taken. It may sleep, and its error is not the bus's.
 * @colored: it has all three channels; otherwise it follows red
 * @dims: it has levels between off and on
 */
struct textlcd_lamp {
	int (*set)(struct textlcd_lamp *lamp, const u8 levels[TEXTLCD_CHANNELS], bool afresh);
	bool colored;
	bool dims;
};

#endif /* TEXTLCD_LAMP_H */
