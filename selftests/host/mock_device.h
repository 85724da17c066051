/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MOCK_DEVICE_H
#define MOCK_DEVICE_H

#include <linux/textlcd.h>
#include <stdbool.h>
#include <wchar.h>

/**
 * struct mock_device - The display that lcdctl finds at /dev/null, in a test on the host
 * @info: its ABI version and its size
 * @cells: the text, row after row, whichever screen it was written to; 0 where there is none
 * @own_screens: how many screens it lists above the shared one
 * @has_glyphs: the file's screen has defined every glyph
 * @shared_glyphs: a bit for each glyph that the shared screen has defined
 * @changes: counts the requests that change anything
 * @after_read: is called after each read of the text; may be NULL
 */
struct mock_device {
	struct textlcd_info info;
	wchar_t cells[TEXTLCD_MAX_CELLS];
	unsigned int own_screens;
	bool has_glyphs;
	unsigned int shared_glyphs;
	unsigned int changes;
	void (*after_read)(void);
};

/* Each program that has the mock defines this. */
extern struct mock_device mock;

const char *mock_row(unsigned int row);

#endif /* MOCK_DEVICE_H */
