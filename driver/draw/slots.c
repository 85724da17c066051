// SPDX-License-Identifier: GPL-2.0
/*
 * Which characters get the CGRAM slots when there are too few, and what the others show
 */
#include <linux/bitops.h>
#include <linux/kernel.h>

#include "charset/font.h"
#include "charset/likeness.h"
#include "draw/slots.h"

#define DOTS	(TEXTLCD_GLYPH_WIDTH * TEXTLCD_GLYPH_HEIGHT)

struct textlcd_claim *textlcd_slots_find(struct textlcd_claims *claims, u32 shape)
{
	struct textlcd_claim *claim;

	for (claim = claims->list; claim < claims->list + claims->count; claim++)
		if (claim->shape == shape)
			return claim;
	return NULL;
}

/*
 * The worst stand-in goes first, and among equals the most cells. A character
 * that is on show yields only to one with over twice as many, so that letters
 * do not keep changing their looks while text moves. Since a grant can only
 * raise a rank, the same screen always leads to the same choice again.
 */
static unsigned int rank(const struct textlcd_claim *claim)
{
	unsigned int loss = claim->by_number ? TEXTLCD_LOSS_ALL : claim->loss;

	return loss << 8 | (claim->on_show ? 2 * claim->cells + 1 : claim->cells);
}

/* Grant one more claim, if there is one left. */
void textlcd_slots_grant(struct textlcd_claims *claims)
{
	struct textlcd_claim *claim, *best = NULL;

	for (claim = claims->list; claim < claims->list + claims->count; claim++)
		if (!claim->granted && (!best || rank(claim) > rank(best)))
			best = claim;
	if (best)
		best->granted = true;
}

/* Graphs are made of these. */
bool textlcd_slots_is_block(u32 shape)
{
	switch (shape) {
	case 0x2580 ... 0x2590:		/* halves and eighths */
	case 0x2594 ... 0x259f:		/* after the shades: eighths and quadrants */
	case 0x2801 ... 0x28ff:		/* braille */
	case 0x1fb3c ... 0x1fb67:	/* with a corner cut off */
	case 0x1fb82 ... 0x1fb86:	/* upper eighths */
		return true;
	default:
		return false;
	}
}

/* Return: in how many dots @shape differs from @rows. */
static unsigned int distance(u32 shape, const u8 *rows)
{
	u8 own[TEXTLCD_GLYPH_HEIGHT];
	unsigned int dots = 0;

	textlcd_font_draw(shape, own);
	for (int y = 0; y < TEXTLCD_GLYPH_HEIGHT; y++)
		dots += hweight8(own[y] ^ rows[y]);
	return dots;
}

/*
 * Return: the code for a claim that was not granted, once the others have theirs.
 * For a block that is the nearest block on show, so that a graph never dips.
 */
u8 textlcd_slots_fall_back(const struct textlcd_claims *claims, const struct textlcd_claim *claim)
{
	u8 code = claim->code, rows[TEXTLCD_GLYPH_HEIGHT] = { };
	const struct textlcd_claim *other;
	unsigned int dots, nearest;

	if (!textlcd_slots_is_block(claim->shape))
		return code;

	/* The stand-in passes for an empty or a full cell, whichever is nearer, unless it is #. */
	dots = distance(claim->shape, rows);
	nearest = code == '#' ? DOTS / 2 : min(dots, DOTS - dots);
	textlcd_font_draw(claim->shape, rows);

	for (other = claims->list; other < claims->list + claims->count; other++) {
		if (!other->granted || !textlcd_slots_is_block(other->shape))
			continue;
		dots = distance(other->shape, rows);
		if (dots < nearest) {
			nearest = dots;
			code = other->code;
		}
	}
	return code;
}
