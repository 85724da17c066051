// SPDX-License-Identifier: GPL-2.0
/*
 * From what a controller holds to the wanted frame, in the fewest instructions
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "draw/render.h"
#include "terminal/screen.h"

/* Equal to no row of five dots, so a place that holds it is always written */
#define UNKNOWN_DOTS	0xff

#define STRIDE		sizeof(u64)

/* Send each run of places that differ from the frame. */
static void update_range(struct textlcd_renderer *renderer, unsigned int place, unsigned int end)
{
	const u8 *wanted = renderer->frame.ram;
	u8 *ram = renderer->ram;

	/* The bus waits for the first difference, so get there in strides. */
	while (place + STRIDE <= end && !memcmp(ram + place, wanted + place, STRIDE))
		place += STRIDE;

	for (; place < end; place++) {
		unsigned int first = place;

		for (; place < end && ram[place] != wanted[place]; place++)
			ram[place] = wanted[place];
		if (place > first)
			textlcd_controller_write(&renderer->controller, first, wanted + first,
						 place - first);
	}
}

static bool is_redrawn(const struct textlcd_renderer *renderer, unsigned int slot)
{
	unsigned int span = renderer->frame.tall ? 2 : 1;
	unsigned int place = TEXTLCD_CGRAM_START + slot / span * span * TEXTLCD_GLYPH_HEIGHT;

	return memcmp(renderer->ram + place, renderer->frame.ram + place,
		      span * TEXTLCD_GLYPH_HEIGHT);
}

/* The slots that pass to another character. A glyph that its own screen redraws is the same. */
static unsigned int changing_slots(const struct textlcd_renderer *renderer)
{
	unsigned int slots = 0;

	for (int slot = 0; slot < TEXTLCD_GLYPH_SLOTS; slot++)
		if (renderer->owners[slot] != renderer->frame.owners[slot] ||
		    (renderer->switched && is_redrawn(renderer, slot)))
			slots |= BIT(slot);
	return slots;
}

static bool shows_any(u8 code, unsigned int slots)
{
	return code < TEXTLCD_CGRAM_CODES && slots & BIT(code % TEXTLCD_GLYPH_SLOTS);
}

/* No cell may show a slot while it changes hands, or it would show a wrong bitmap. */
static void vacate(struct textlcd_renderer *renderer, unsigned int slots)
{
	for (int place = 0; slots && place < TEXTLCD_DDRAM_SIZE; place++) {
		u8 code = renderer->frame.ram[place];

		if (!shows_any(renderer->ram[place], slots))
			continue;
		if (shows_any(code, slots))
			code = renderer->frame.stand_ins[code % TEXTLCD_GLYPH_SLOTS];
		textlcd_controller_write(&renderer->controller, place, &code, 1);
		renderer->ram[place] = code;
	}
}

/* Show the cursor where the last frame had it. */
void textlcd_render_cursor(struct textlcd_renderer *renderer)
{
	const struct textlcd_frame *frame = &renderer->frame;

	textlcd_controller_set_display(&renderer->controller, frame->display_on,
				       frame->cursor_style, frame->cursor_place);
}

static void set_format(struct textlcd_renderer *renderer, const struct textlcd_screen *screen)
{
	bool one_line = screen->modes & TEXTLCD_MODE_ONE_LINE;
	bool tall = screen->modes & TEXTLCD_MODE_TALL_FONT;

	if (textlcd_controller_has_format(&renderer->controller, one_line, tall))
		return;

	textlcd_controller_start(&renderer->controller, one_line, tall);
	memset(renderer->ram, ' ', TEXTLCD_DDRAM_SIZE);
	memset(renderer->ram + TEXTLCD_CGRAM_START, UNKNOWN_DOTS, TEXTLCD_CGRAM_SIZE);
}

void textlcd_render(struct textlcd_renderer *renderer, const struct textlcd_screen *screen,
		    enum textlcd_rom rom)
{
	struct textlcd_controller *ctl = &renderer->controller;
	struct textlcd_frame *frame = &renderer->frame;

	set_format(renderer, screen);
	textlcd_frame_build(frame, screen, ctl->enable, rom);

	/* What is to be hidden goes first, what is to be shown last. */
	if (!frame->display_on)
		textlcd_controller_set_display(ctl, false, 0, 0);
	vacate(renderer, changing_slots(renderer));
	renderer->switched = false;
	update_range(renderer, TEXTLCD_CGRAM_START, TEXTLCD_PLACES);
	memcpy(renderer->owners, frame->owners, sizeof(renderer->owners));
	update_range(renderer, 0, TEXTLCD_DDRAM_SIZE);
	textlcd_render_cursor(renderer);
}
