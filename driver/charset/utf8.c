// SPDX-License-Identifier: GPL-2.0
/*
 * Reading UTF-8. lcdctl builds this too.
 *
 * The kernel's utf8_to_utf32() does not tell a character that is cut short from a wrong one.
 */
#include <linux/errno.h>

#include "charset/unicode.h"
#include "charset/utf8.h"

/* Return: the length of the first character; or -EILSEQ, or -EINVAL if it is unfinished. */
int textlcd_utf8_read(const u8 *bytes, size_t count, u32 *ch)
{
	static const u32 least[] = { 0, 0x80, 0x800, 0x10000 };
	u8 first = *bytes;
	size_t more = (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0);
	u32 value = more ? first & 0x3f >> more : first;

	if (first >= 0x80 && (first < 0xc2 || first > 0xf4))
		return -EILSEQ;
	for (size_t i = 1; i <= more; i++) {
		if (i == count)
			return -EINVAL;
		if (!textlcd_utf8_continues(bytes[i]))
			return -EILSEQ;
		value = value << 6 | (bytes[i] & 0x3f);
	}
	if (value < least[more] || !textlcd_unicode_is_valid(value))
		return -EILSEQ;
	*ch = value;
	return more + 1;
}
