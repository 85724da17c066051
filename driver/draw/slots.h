/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SLOTS_H
#define TEXTLCD_SLOTS_H

#include <linux/textlcd.h>
#include <linux/types.h>

/**
 * struct textlcd_claim - A character that wants a CGRAM slot
 * @shape: what the font would draw
 * @code: what its cells show: at first the ROM's stand-in
 * @loss: an &enum textlcd_loss: how bad that stand-in is
 * @cells: how many cells have it
 * @on_show: the last frame showed it from a slot
 * @by_number: a cell of it stands by a number, where its stand-in could mislead
 * @granted: it is to have a slot
 */
struct textlcd_claim {
	u32 shape;
	u8 code;
	u8 loss;
	u8 cells;
	bool on_show : 1;
	bool by_number : 1;
	bool granted : 1;
};

/**
 * struct textlcd_claims - Who wants the slots of one controller
 * @count: how many there are
 * @list: in reading order
 */
struct textlcd_claims {
	unsigned int count;
	struct textlcd_claim list[TEXTLCD_DDRAM_SIZE];
};

struct textlcd_claim *textlcd_slots_find(struct textlcd_claims *claims, u32 shape);
bool textlcd_slots_is_block(u32 shape);
void textlcd_slots_grant(struct textlcd_claims *claims);
u8 textlcd_slots_fall_back(const struct textlcd_claims *claims, const struct textlcd_claim *claim);

#endif /* TEXTLCD_SLOTS_H */
