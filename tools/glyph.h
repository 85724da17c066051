/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_H
#define LCDCTL_GLYPH_H

#include <linux/textlcd.h>
#include <stdbool.h>
#include <stddef.h>

/* Lines and columns count from 1, as in an editor. */
struct glyph_error {
	unsigned int line;
	unsigned int column;
	const char *reason;
};

bool glyph_parse(const wchar_t *text, size_t count, struct textlcd_glyph *glyph,
		 struct glyph_error *error);

const char *glyph_name(unsigned int index);
void glyph_draw_named(unsigned int index, struct textlcd_glyph *glyph);

#endif /* LCDCTL_GLYPH_H */
