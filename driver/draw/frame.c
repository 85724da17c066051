// SPDX-License-Identifier: GPL-2.0
/*
 * A screen as character codes and bitmaps
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset/charset.h"
#include "charset/font.h"
#include "charset/likeness.h"
#include "draw/frame.h"
#include "draw/slots.h"
#include "terminal/screen.h"

#define OWNER_USER	TEXTLCD_DIRECT_BASE

/* With the 5x10 font, a bitmap fills an even slot and the one after it. */
static unsigned int slot_span(const struct textlcd_frame *frame)
{
	return frame->tall ? 2 : 1;
}

static unsigned int slot_bits(const struct textlcd_frame *frame, unsigned int slot)
{
	return frame->tall ? 3 << (slot & ~1) : 1 << slot;
}

static void load_slot(struct textlcd_frame *frame, unsigned int slot, u32 owner, u8 stand_in,
		      const u8 *rows)
{
	memcpy(&frame->ram[TEXTLCD_CGRAM_START + slot * TEXTLCD_GLYPH_HEIGHT], rows,
	       slot_span(frame) * TEXTLCD_GLYPH_HEIGHT);
	for (unsigned int i = slot; i < slot + slot_span(frame); i++) {
		frame->owners[i] = owner;
		frame->stand_ins[i] = stand_in;
	}
}

/* Return: the slots that are the user's. */
static unsigned int load_user_glyphs(struct textlcd_frame *frame,
				     const struct textlcd_screen *screen)
{
	unsigned int slot, slots = 0;

	for (slot = 0; slot < TEXTLCD_GLYPH_SLOTS; slot += slot_span(frame)) {
		if (screen->defined & slot_bits(frame, slot)) {
			load_slot(frame, slot, OWNER_USER, ' ',
				  &screen->glyphs[slot * TEXTLCD_GLYPH_HEIGHT]);
			slots |= slot_bits(frame, slot);
		} else if (frame->owners[slot] == OWNER_USER) {
			memset32(&frame->owners[slot], 0, slot_span(frame));
		}
	}
	return slots;
}

/* Return: the slot that holds the bitmap of @owner, or -1. */
static int slot_of(const struct textlcd_frame *frame, u32 owner)
{
	for (int slot = 0; slot < TEXTLCD_GLYPH_SLOTS; slot += slot_span(frame))
		if (frame->owners[slot] == owner)
			return slot;
	return -1;
}

/*
 * Best is a slot that never had an owner, then one that the last frame did not
 * show, which needs no vacating. Users number their glyphs upwards, so go down.
 */
static int cheapest_slot(const struct textlcd_frame *frame, unsigned int taken,
			 unsigned int shown_before)
{
	int slot, best = -1, best_cost = INT_MAX;

	for (slot = TEXTLCD_GLYPH_SLOTS - slot_span(frame); slot >= 0; slot -= slot_span(frame)) {
		int cost = shown_before & BIT(slot) ? 2 : !!frame->owners[slot];

		if (!(taken & BIT(slot)) && cost < best_cost) {
			best = slot;
			best_cost = cost;
		}
	}
	return best;
}

/**
 * struct draft - What is needed only while a frame is built
 * @cursor: the index of its cell
 * @users: the slots that are the user's
 * @shown_before: the slots that the last frame showed
 * @claims: the characters that want a slot
 * @claim_at: for each place, its claim, counted from 1; or 0
 */
struct draft {
	unsigned int cursor;
	unsigned int users;
	unsigned int shown_before;
	struct textlcd_claims claims;
	u8 claim_at[TEXTLCD_DDRAM_SIZE];
};

static struct textlcd_claim *claim_for(const struct textlcd_frame *frame, struct draft *draft,
				       struct textlcd_match match)
{
	struct textlcd_claim *claim = textlcd_slots_find(&draft->claims, match.drawn);
	int slot;

	if (claim)
		return claim;

	slot = slot_of(frame, match.drawn);
	claim = &draft->claims.list[draft->claims.count++];
	*claim = (struct textlcd_claim) {
		.shape = match.drawn,
		.code = match.code,
		.loss = match.loss,
		.on_show = slot >= 0 && draft->shown_before & BIT(slot),
	};
	return claim;
}

static noinline void encode_cell(struct textlcd_frame *frame, struct draft *draft,
				 enum textlcd_rom rom, unsigned int place, u32 cell)
{
	struct textlcd_match match;
	struct textlcd_claim *claim;

	match = textlcd_memo_match(&frame->memo, rom, cell & ~TEXTLCD_CELL_RAW);
	/* A glyph that is not defined must not show some letter's bitmap. */
	if (match.code < TEXTLCD_CGRAM_CODES &&
	    !(draft->users & BIT(match.code % TEXTLCD_GLYPH_SLOTS)))
		match.code = ' ';
	frame->ram[place] = match.code;
	if (!match.drawn)
		return;

	claim = claim_for(frame, draft, match);
	claim->cells++;
	draft->claim_at[place] = claim - draft->claims.list + 1;
}

/* Give each claim that was granted a slot, which becomes its code. */
static void seat_claims(struct textlcd_frame *frame, struct draft *draft)
{
	struct textlcd_claims *claims = &draft->claims;
	struct textlcd_claim *claim;
	int slot;

	for (claim = claims->list; claim < claims->list + claims->count; claim++) {
		slot = slot_of(frame, claim->shape);
		if (claim->granted && slot >= 0)
			frame->shown |= slot_bits(frame, slot);
	}

	for (claim = claims->list; claim < claims->list + claims->count; claim++) {
		u8 rows[2 * TEXTLCD_GLYPH_HEIGHT] = { };

		if (!claim->granted)
			continue;
		slot = slot_of(frame, claim->shape);
		if (slot < 0) {
			slot = cheapest_slot(frame, draft->users | frame->shown,
					     draft->shown_before);
			textlcd_font_draw(claim->shape, rows);
			load_slot(frame, slot, claim->shape, claim->code, rows);
			frame->shown |= slot_bits(frame, slot);
		}
		claim->code = slot;
	}
}

static bool shows(const struct textlcd_frame *frame, const struct draft *draft, unsigned int place,
		  u8 first, u8 last)
{
	return place < TEXTLCD_DDRAM_SIZE && !draft->claim_at[place] &&
	       frame->ram[place] >= first && frame->ram[place] <= last;
}

/*
 * A stand-in that is harmless in a word may be a digit, a sign or another unit where it touches
 * a number, or begins the word after one: 12ч as 124, 3·5 as 3.5, 5 мВт as 5 MВт.
 */
static bool could_mislead(const struct textlcd_frame *frame, const struct draft *draft,
			  unsigned int place)
{
	const struct textlcd_claim *claim = &draft->claims.list[draft->claim_at[place] - 1];
	unsigned int before = place - 1 - shows(frame, draft, place - 1, ' ', ' ');

	if (claim->loss <= TEXTLCD_LOSS_ACCENT || textlcd_slots_is_block(claim->shape))
		return false;
	return shows(frame, draft, place + 1, '0', '9') || shows(frame, draft, before, '0', '9');
}

static void settle_claims(struct textlcd_frame *frame, struct draft *draft)
{
	struct textlcd_claims *claims = &draft->claims;
	struct textlcd_claim *claim;
	bool has_digits = false;
	unsigned int place;

	for (place = 0; place < TEXTLCD_DDRAM_SIZE && !has_digits; place++)
		has_digits = shows(frame, draft, place, '0', '9');
	for (place = 0; place < TEXTLCD_DDRAM_SIZE && has_digits; place++)
		if (draft->claim_at[place] && could_mislead(frame, draft, place))
			claims->list[draft->claim_at[place] - 1].by_number = true;

	for (int slot = 0; slot < TEXTLCD_GLYPH_SLOTS; slot += slot_span(frame))
		if (!(draft->users & BIT(slot)))
			textlcd_slots_grant(claims);
	seat_claims(frame, draft);
	for (claim = claims->list; claim < claims->list + claims->count; claim++)
		if (!claim->granted)
			claim->code = textlcd_slots_fall_back(claims, claim);

	for (place = 0; place < TEXTLCD_DDRAM_SIZE; place++) {
		if (!draft->claim_at[place])
			continue;
		claim = &claims->list[draft->claim_at[place] - 1];
		frame->ram[place] = claim->code;
		if (claim->by_number && !claim->granted && could_mislead(frame, draft, place))
			frame->ram[place] = '?';
	}
}

/* A code means another bitmap in the other font, so every slot changes hands. */
static void set_font(struct textlcd_frame *frame, bool tall)
{
	if (tall != frame->tall)
		memset(frame->owners, 0, sizeof(frame->owners));
	frame->tall = tall;
}

/* @count cells that follow each other both in the screen and in DDRAM */
static void build_run(struct textlcd_frame *frame, struct draft *draft, enum textlcd_rom rom,
		      unsigned int place, const u32 *cells, unsigned int count)
{
	const struct textlcd_rom_table table = textlcd_rom_tables[rom];
	u8 *codes = frame->ram + place;

	for (size_t i = 0; i < count; i++) {
		u32 cell = cells[i];

		if (likely(textlcd_charset_is_own_code(&table, cell)))
			codes[i] = cell;
		else
			encode_cell(frame, draft, rom, place + i, cell);
	}
}

/* A row breaks where its ring of cells ends, and in the middle if it is split. */
static void build_row(struct textlcd_frame *frame, struct draft *draft,
		      const struct textlcd_screen *screen, unsigned int row, enum textlcd_rom rom)
{
	const struct textlcd_layout *layout = &screen->layout;
	unsigned int start = textlcd_layout_row_start(layout, row) % TEXTLCD_DDRAM_SIZE;
	unsigned int ring = textlcd_layout_ring(layout), part = layout->columns >> layout->split;

	for (unsigned int count, column = 0; column < layout->columns; column += count) {
		unsigned int index = textlcd_screen_index(screen, row, screen->shift + column);
		unsigned int place = start + textlcd_layout_offset(layout, column);

		count = min(ring - index % ring, part - column % part);
		if (draft->cursor - index < count && frame->display_on) {
			frame->cursor_style = screen->cursor_style;
			frame->cursor_place = place + draft->cursor - index;
		}
		build_run(frame, draft, rom, place, &screen->cells[index], count);
	}
}

/* @frame holds the previous frame, or zeros. */
void textlcd_frame_build(struct textlcd_frame *frame, const struct textlcd_screen *screen,
			 unsigned int controller, enum textlcd_rom rom)
{
	const struct textlcd_layout *layout = &screen->layout;
	struct textlcd_position at = textlcd_screen_cursor(screen);
	struct draft draft = {
		.cursor = textlcd_screen_index(screen, at.row, at.column),
		.shown_before = frame->shown,
	};

	set_font(frame, textlcd_screen_is_tall(screen));
	draft.users = load_user_glyphs(frame, screen);
	memset(frame->ram, ' ', TEXTLCD_DDRAM_SIZE);
	frame->display_on = screen->modes & TEXTLCD_MODE_DISPLAY;
	frame->cursor_style = 0;
	frame->shown = 0;

	for (unsigned int row = 0; row < layout->rows; row++)
		if (textlcd_layout_row_start(layout, row) / TEXTLCD_DDRAM_SIZE == controller)
			build_row(frame, &draft, screen, row, rom);
	if (draft.claims.count)
		settle_claims(frame, &draft);
}
