// SPDX-License-Identifier: GPL-2.0
/*
 * Remembering matches: one takes a search of many tables, and most text stays for many frames
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset/memo.h"

/* More than a controller has cells, and few enough for short searches */
#define MOST_MATCHES	(TEXTLCD_MEMO_SIZE * 7 / 8)

/* Return: where @ch is, or would go. */
static unsigned int place_of(const struct textlcd_memo *memo, u32 ch)
{
	unsigned int at = ch % TEXTLCD_MEMO_SIZE;

	while (memo->keys[at] && memo->keys[at] != ch)
		at = (at + 1) % TEXTLCD_MEMO_SIZE;
	return at;
}

/* As textlcd_charset_match() */
struct textlcd_match textlcd_memo_match(struct textlcd_memo *memo, enum textlcd_rom rom, u32 ch)
{
	unsigned int at;

	if (rom != memo->rom || memo->count == MOST_MATCHES) {
		memset(memo, 0, sizeof(*memo));
		memo->rom = rom;
	}

	at = place_of(memo, ch);
	if (!memo->keys[at]) {
		memo->keys[at] = ch;
		memo->matches[at] = textlcd_charset_match(rom, ch);
		memo->count++;
	}
	return memo->matches[at];
}
