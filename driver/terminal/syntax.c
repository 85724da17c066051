// SPDX-License-Identifier: GPL-2.0
/*
 * Where an escape sequence ends, by ECMA-48. lcdctl builds this too.
 */
#include "terminal/syntax.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define DEL	0x7f

static enum textlcd_syntax after_escape(u32 ch)
{
	switch (ch) {
	case ' ' ... '/':
		return TEXTLCD_IN_ESCAPE;
	case '[':
		return TEXTLCD_AT_CSI;
	case ']' ... '_':
	case 'P':
	case 'X':
		return TEXTLCD_IN_STRING;
	default:
		return TEXTLCD_IN_TEXT;
	}
}

static enum textlcd_syntax after_printable(enum textlcd_syntax state, u32 ch)
{
	switch (state) {
	case TEXTLCD_AT_ESCAPE:
		return after_escape(ch);
	case TEXTLCD_IN_ESCAPE:
		return ch < '0' ? TEXTLCD_IN_ESCAPE : TEXTLCD_IN_TEXT;
	case TEXTLCD_AT_CSI:
	case TEXTLCD_IN_CSI:
		return ch < '@' ? TEXTLCD_IN_CSI : TEXTLCD_IN_TEXT;
	default:
		return state;
	}
}

/* Return: whether @ch is part of a sequence, and so is not text. */
bool textlcd_syntax_feed(enum textlcd_syntax *state, u32 ch)
{
	if (ch == TEXTLCD_ESC) {
		*state = TEXTLCD_AT_ESCAPE;
		return true;
	}

	/* These cannot belong to a sequence, so one that is cut short loses no text. */
	if (ch == '\n' || ch == '\f' || (ch > DEL && *state != TEXTLCD_IN_STRING))
		*state = TEXTLCD_IN_TEXT;
	if (*state == TEXTLCD_IN_TEXT)
		return false;

	if (ch == CAN || ch == SUB || (ch == BEL && *state == TEXTLCD_IN_STRING))
		*state = TEXTLCD_IN_TEXT;
	else if (ch >= ' ' && ch < DEL)
		*state = after_printable(*state, ch);
	return true;
}
