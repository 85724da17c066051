/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_RENDER_H
#define TEXTLCD_RENDER_H

#include <linux/textlcd.h>
#include <linux/types.h>

#include "controller/controller.h"
#include "draw/frame.h"

struct textlcd_screen;

/**
 * struct textlcd_renderer - What keeps one controller up to date
 * @controller: the controller
 * @ram: what each of its places holds
 * @owners: whose bitmap each CGRAM slot holds, as in &struct textlcd_frame
 * @switched: the next frame is of another screen than the last
 * @frame: what was last drawn
 */
struct textlcd_renderer {
	struct textlcd_controller controller;
	u8 ram[TEXTLCD_PLACES];
	u32 owners[TEXTLCD_GLYPH_SLOTS];
	bool switched;
	struct textlcd_frame frame;
};

void textlcd_render(struct textlcd_renderer *renderer, const struct textlcd_screen *screen,
		    enum textlcd_rom rom);
void textlcd_render_cursor(struct textlcd_renderer *renderer);

#endif /* TEXTLCD_RENDER_H */
