/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_UTF8_H
#define TEXTLCD_UTF8_H

#include <linux/nls.h>
#include <linux/types.h>

#define TEXTLCD_UTF8_MAX_BYTES	4

static inline bool textlcd_utf8_continues(u8 byte)
{
	return (byte & 0xc0) == 0x80;
}

int textlcd_utf8_read(const u8 *bytes, size_t count, u32 *ch);

#endif /* TEXTLCD_UTF8_H */
