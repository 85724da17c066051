/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_UNICODE_H
#define TEXTLCD_UNICODE_H

#include <linux/nls.h>
#include <linux/types.h>

#include "charset/accents.h"
#include "charset/plain.h"

#define TEXTLCD_TEXT_MAX_CELLS	TEXTLCD_PLAIN_MOST
#define TEXTLCD_TEXT_AMEND	(-1)

/* The second cell of a voiced kana is one of these combining marks. */
#define TEXTLCD_VOICED		0x3099
#define TEXTLCD_SEMI_VOICED	0x309a

/**
 * struct textlcd_text - What the next character may join; starts as zeros
 * @last: the last cell, or 0
 * @spare: a mark after it that made no letter, or 0
 * @joined: a zero-width joiner came after it
 */
struct textlcd_text {
	u32 last;
	u32 spare;
	bool joined;
};

/* Step through a wide string, which in the kernel is UTF-16. */
static inline u32 textlcd_unicode_next(const wchar_t **string)
{
	u32 ch = *(*string)++;

	if (ch >= 0xd800 && ch <= 0xdbff)
		ch = 0x10000 + ((ch & 0x3ff) << 10) + (*(*string)++ & 0x3ff);
	return ch;
}

bool textlcd_unicode_is_valid(u32 ch);
bool textlcd_unicode_is_control(u32 ch);
int textlcd_text_feed(struct textlcd_text *text, u32 ch, u32 cells[TEXTLCD_TEXT_MAX_CELLS]);

#endif /* TEXTLCD_UNICODE_H */
