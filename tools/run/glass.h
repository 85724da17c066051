/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_GLASS_H
#define RUN_GLASS_H

#include "run/backpack.h"

/**
 * struct look - What a module shows besides its text
 * @lit: the backlight is on
 * @on: the display is
 * @two_lines: the second line is driven
 * @tall: the 5x10 font is in force
 */
struct look {
	bool lit, on, two_lines, tall;
};

/**
 * struct glass - The real display, as the glass of a backpack in software
 * @fd: the open device
 * @fold: where rows 2 and 3 begin in their lines; 0 for right after the others
 * @owner: the program, if it is to have a screen of its own; or NULL
 * @priority: of that screen
 * @has_screen: it has been opened
 * @info: as last asked for
 * @split: its single row is two half rows
 * @look: as last passed on
 * @shifts: likewise, of each controller
 * @styles: likewise, their cursors
 * @cursor: as the display was last told
 */
struct glass {
	int fd;
	unsigned int fold;
	const char *owner;
	int priority;
	bool has_screen;
	struct textlcd_info info;
	bool split;
	struct look look;
	u8 shifts[BACKPACK_CHIPS];
	u8 styles[BACKPACK_CHIPS];
	struct textlcd_cursor cursor;
};

void glass_copy_to(struct glass *glass, struct backpack *backpack);
void glass_show(struct glass *glass, struct backpack *backpack, bool settled);
void glass_claim(struct glass *glass);
void glass_forget(struct glass *glass, struct backpack *backpack);

#endif /* RUN_GLASS_H */
