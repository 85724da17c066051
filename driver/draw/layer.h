/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_LAYER_H
#define TEXTLCD_LAYER_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/sched.h>

#include "terminal/screen.h"

/**
 * struct textlcd_layer - A screen in a display's list of them; under the scene's lock
 * @link: in that list
 * @priority: as its program gave it; -1 for the shared screen
 * @pid: that program; NULL for the shared screen
 * @program: its name
 * @screen: what the program wants to see
 * @before_clear: @screen as it was when text was last cleared from it
 * @linger_ends: until then that text stands, in case it is written again; 0 if none does
 * @before_clear_due: the worker has not got that text, and is to take @before_clear
 * @untaken: @screen has been edited since the worker last took it
 * @fresh: it is new, so until @linger_ends what stands is the screen below
 * @font_slots: those that the font used when it was last drawn
 */
struct textlcd_layer {
	struct list_head link;
	int priority;
	struct pid *pid;
	char program[TASK_COMM_LEN];
	struct textlcd_screen screen;
	struct textlcd_screen before_clear;
	ktime_t linger_ends;
	bool before_clear_due;
	bool untaken;
	bool fresh;
	u8 font_slots;
};

void textlcd_layer_init(struct textlcd_layer *layer, const struct textlcd_layout *layout,
			bool charlcd, int priority);
void textlcd_layer_linger(struct textlcd_layer *layer);
bool textlcd_layer_hurry(struct textlcd_layer *layer);
void textlcd_layer_take(struct textlcd_layer *layer, struct textlcd_screen *screen, bool uncovered);

#endif /* TEXTLCD_LAYER_H */
