// SPDX-License-Identifier: GPL-2.0
/*
 * What a screen holds, as cells again
 */
#include <string.h>
#include <unistd.h>

#include "charset/unicode.h"
#include "charset/utf8.h"
#include "text/readback.h"

/* What is not on the screen, or cannot be read, is 0. */
void read_back(int fd, u32 cells[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLUMNS])
{
	u8 bytes[1024], *at = bytes;
	ssize_t left = pread(fd, bytes, sizeof(bytes), 0);
	unsigned int row = 0, column = 0;
	u32 ch, parts[TEXTLCD_TEXT_MAX_CELLS];
	int length;

	memset(cells, 0, TEXTLCD_MAX_ROWS * sizeof(*cells));
	for (; left > 0 && row < TEXTLCD_MAX_ROWS; at += length, left -= length) {
		int count;

		length = textlcd_utf8_read(at, left, &ch);
		if (length < 0)
			return;
		count = textlcd_text_feed(&(struct textlcd_text) { }, ch, parts);
		for (int i = 0; i < count && column < TEXTLCD_MAX_COLUMNS; i++)
			cells[row][column++] = parts[i];
		if (ch == '\n') {
			row++;
			column = 0;
		}
	}
}
