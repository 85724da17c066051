/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_MEMO_H
#define TEXTLCD_MEMO_H

#include "charset/charset.h"

#define TEXTLCD_MEMO_SIZE	128

/**
 * struct textlcd_memo - The matches that were found lately; starts as zeros
 * @rom: the one that they are for
 * @count: how many there are
 * @keys: the characters, hashed; 0 where there is none
 * @matches: what each one matches
 */
struct textlcd_memo {
	enum textlcd_rom rom;
	unsigned int count;
	u32 keys[TEXTLCD_MEMO_SIZE];
	struct textlcd_match matches[TEXTLCD_MEMO_SIZE];
};

struct textlcd_match textlcd_memo_match(struct textlcd_memo *memo, enum textlcd_rom rom, u32 ch);

#endif /* TEXTLCD_MEMO_H */
