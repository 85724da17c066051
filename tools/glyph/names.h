/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_NAMES_H
#define LCDCTL_NAMES_H

#include <linux/textlcd.h>

const char *glyph_name(unsigned int index);
void glyph_draw_named(unsigned int index, struct textlcd_glyph *glyph);

#endif /* LCDCTL_NAMES_H */
