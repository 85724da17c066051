/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_ACCENTS_H
#define TEXTLCD_ACCENTS_H

#include <linux/nls.h>
#include <linux/types.h>

/* This mark negates a sign, which is then no longer like it. */
#define TEXTLCD_STRUCK_OUT	0x0338

/**
 * struct textlcd_accent - A combining mark
 * @mark: its code point
 * @sign: what the font calls it, or empty if the font cannot draw it
 * @pairs: each letter that takes it, followed by the composed letter
 */
struct textlcd_accent {
	u16 mark;
	const wchar_t *sign;
	const wchar_t *pairs;
};

u32 textlcd_unicode_pair(const wchar_t *pairs, u32 first);
u32 textlcd_unicode_compose(u32 base, u32 mark);
const struct textlcd_accent *textlcd_unicode_decompose(u32 ch, u32 *base);
u32 textlcd_unicode_add_mark(u32 letter, u32 mark, u32 *spare);

#endif /* TEXTLCD_ACCENTS_H */
