// SPDX-License-Identifier: GPL-2.0
/*
 * Escape sequences: their parameters, and the subset of ECMA-48 that has an effect
 */
#include <linux/ctype.h>
#include <linux/kernel.h>

#include "terminal/charlcd.h"
#include "terminal/edit.h"
#include "terminal/escape.h"
#include "terminal/screen.h"

#define MODE_INSERT		4

/* These are private modes, which follow a question mark. */
#define MODE_AUTO_WRAP		7
#define MODE_CURSOR_VISIBLE	25

static void set_modes(const struct textlcd_escape *escape, struct textlcd_screen *screen, bool on)
{
	for (int i = 0; i <= escape->count; i++) {
		if (!escape->marker && escape->numbers[i] == MODE_INSERT)
			screen->inserting = on;
		else if (escape->marker && escape->numbers[i] == MODE_AUTO_WRAP)
			textlcd_screen_set_modes(screen, TEXTLCD_MODE_WRAP, on ? ~0 : 0);
		else if (escape->marker && escape->numbers[i] == MODE_CURSOR_VISIBLE)
			textlcd_screen_show_cursor(screen, on);
	}
}

static void move_cursor(const struct textlcd_escape *escape, struct textlcd_screen *screen,
			u8 final)
{
	struct textlcd_position at = textlcd_screen_cursor(screen);
	int amount = escape->numbers[0] ?: 1;

	switch (final) {
	case 'H':
	case 'f':
		textlcd_screen_move(screen, amount - 1, escape->numbers[1] - 1);
		break;
	case 'd':
		textlcd_screen_move(screen, amount - 1, at.column);
		break;
	case 'G':
	case '`':
		textlcd_screen_move_by(screen, 0, amount - 1 - at.column);
		break;
	case 'A':
	case 'B':
	case 'e':
		textlcd_screen_move_by(screen, final == 'A' ? -amount : amount, 0);
		break;
	case 'C':
	case 'D':
	case 'a':
		textlcd_screen_move_by(screen, 0, final == 'D' ? -amount : amount);
		break;
	case 'E':
	case 'F':
		textlcd_screen_move_by(screen, final == 'F' ? -amount : amount, -at.column);
		break;
	case 's':
		screen->saved = screen->cursor;
		break;
	case 'u':
		textlcd_screen_restore_cursor(screen);
		break;
	}
}

static void run_csi(const struct textlcd_escape *escape, struct textlcd_screen *screen, u8 final)
{
	int first = escape->numbers[0], amount = first ?: 1;

	switch (final) {
	case 'J':
		if (first <= TEXTLCD_ERASE_ALL)
			textlcd_screen_erase(screen, first);
		break;
	case 'K':
		if (first <= TEXTLCD_ERASE_ALL)
			textlcd_screen_erase_in_row(screen, first);
		break;
	case 'X':
		textlcd_edit_erase_cells(screen, amount);
		break;
	case '@':
	case 'P':
		textlcd_edit_slide_cells(screen, final == 'P' ? -amount : amount);
		break;
	case 'L':	/* only with a count, since ESC [ L begins the stock driver's set */
	case 'M':
		textlcd_edit_slide_rows(screen, final == 'M' ? -amount : amount);
		break;
	default:
		move_cursor(escape, screen, final);
	}
}

static void run_escape(struct textlcd_screen *screen, u8 final)
{
	switch (final) {
	case '7':
		screen->saved = screen->cursor;
		break;
	case '8':
		textlcd_screen_restore_cursor(screen);
		break;
	case 'E':
		textlcd_screen_return(screen);
		textlcd_edit_index(screen);
		break;
	case 'D':
		textlcd_edit_index(screen);
		break;
	case 'M':
		textlcd_edit_reverse_index(screen);
		break;
	case 'c':
		textlcd_screen_reset(screen);
		break;
	}
}

static void feed_csi(struct textlcd_escape *escape, struct textlcd_screen *screen, u8 byte,
		     bool first)
{
	if (first && byte == 'L')
		escape->state = TEXTLCD_IN_OTHER;
	else if (isdigit(byte))
		textlcd_escape_add_digit(escape, byte);
	else if (byte == ';' && escape->count < TEXTLCD_ESCAPE_MAX_NUMBERS - 1)
		escape->count++;
	else if (byte == '?' && first)
		escape->marker = byte;
	else if (escape->state != TEXTLCD_IN_TEXT || escape->broken)
		escape->broken = true;
	else if (byte == 'h' || byte == 'l')
		set_modes(escape, screen, byte == 'h');
	else if (!escape->marker)
		run_csi(escape, screen, byte);
}

static void feed_escape(struct textlcd_escape *escape, struct textlcd_screen *screen, u8 byte)
{
	if (escape->state == TEXTLCD_IN_ESCAPE) {
		escape->broken = escape->marker;
		escape->marker = byte;
	} else if (!escape->marker) {
		run_escape(screen, byte);
	} else if (escape->marker == '%' && !escape->broken && (byte == '@' || byte == 'G')) {
		textlcd_screen_set_modes(screen, TEXTLCD_MODE_RAW, byte == '@' ? ~0 : 0);
	}
}

/* Return: whether @byte was part of an escape sequence, and so is not text. */
bool textlcd_escape_feed(struct textlcd_escape *escape, struct textlcd_screen *screen, u8 byte)
{
	enum textlcd_syntax before = escape->state;

	if (byte == TEXTLCD_ESC)
		*escape = (struct textlcd_escape) { };
	else if (before == TEXTLCD_IN_TEXT)
		return false;

	if (!textlcd_syntax_feed(&escape->state, byte))
		return false;
	if (iscntrl(byte))
		return true;

	if (before == TEXTLCD_AT_ESCAPE || before == TEXTLCD_IN_ESCAPE)
		feed_escape(escape, screen, byte);
	else if (before == TEXTLCD_AT_CSI || before == TEXTLCD_IN_CSI)
		feed_csi(escape, screen, byte, before == TEXTLCD_AT_CSI);
	else if (before == TEXTLCD_IN_OTHER && textlcd_charlcd_feed(escape, screen, byte))
		escape->state = TEXTLCD_IN_TEXT;
	return true;
}
