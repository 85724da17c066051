// SPDX-License-Identifier: GPL-2.0
/*
 * The screen in memory: cells, cursor, modes and the user's glyphs
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "terminal/screen.h"

/* Columns go round in the row's ring, as they do in the controller. */
unsigned int textlcd_screen_index(const struct textlcd_screen *screen, unsigned int row,
				  unsigned int column)
{
	unsigned int start = textlcd_layout_row_start(&screen->layout, row);
	unsigned int ring = textlcd_layout_ring(&screen->layout);

	return start - start % ring + (start + column) % ring;
}

static u32 *cell_at(struct textlcd_screen *screen, int row, int column)
{
	return &screen->cells[textlcd_screen_index(screen, row, column)];
}

static int last_row(const struct textlcd_screen *screen)
{
	return screen->layout.rows - 1;
}

static int last_column(const struct textlcd_screen *screen)
{
	return screen->layout.columns - 1;
}

static int entry_step(const struct textlcd_screen *screen)
{
	return screen->modes & TEXTLCD_MODE_RIGHT_TO_LEFT ? -1 : 1;
}

static int entry_column(const struct textlcd_screen *screen)
{
	return screen->modes & TEXTLCD_MODE_RIGHT_TO_LEFT ? last_column(screen) : 0;
}

/* With automatic shift a row has no end, and the cursor goes round its ring. */
static int neighbour(const struct textlcd_screen *screen, int column, int step)
{
	int ring = textlcd_layout_ring(&screen->layout);

	if (screen->modes & TEXTLCD_MODE_AUTO_SHIFT)
		return (column + step + ring) % ring;
	return column + step;
}

static bool is_off_row(const struct textlcd_screen *screen, int column)
{
	return !(screen->modes & TEXTLCD_MODE_AUTO_SHIFT) &&
	       (column < 0 || column > last_column(screen));
}

static void place_cursor(struct textlcd_screen *screen, int row, int column)
{
	screen->cursor = (struct textlcd_position) { row, column };
	screen->returned = false;
}

/* Whatever lies outside the screen is blank already. */
static void blank(struct textlcd_screen *screen, int row, int first, int last)
{
	if (row > last_row(screen))
		return;

	last = min(last, last_column(screen));
	for (first = max(first, 0); first <= last; first++)
		*cell_at(screen, row, first) = ' ';
}

/* The cell in which the cursor shows while a wrap or a scroll is waiting, too. */
struct textlcd_position textlcd_screen_cursor(const struct textlcd_screen *screen)
{
	struct textlcd_position cursor = screen->cursor;

	cursor.row = min(cursor.row, last_row(screen));
	if (is_off_row(screen, cursor.column))
		cursor.column = clamp(cursor.column, 0, last_column(screen));
	return cursor;
}

void textlcd_screen_move(struct textlcd_screen *screen, int row, int column)
{
	place_cursor(screen, clamp(row, 0, last_row(screen)),
		     clamp(column, 0, last_column(screen)));
}

/* A waiting scroll goes on waiting, unless the cursor moves up. */
void textlcd_screen_move_by(struct textlcd_screen *screen, int rows, int columns)
{
	int row = screen->cursor.row;

	textlcd_screen_move(screen, row + rows, textlcd_screen_cursor(screen).column + columns);
	if (rows >= 0 && row > last_row(screen))
		screen->cursor.row = row;
}

/* One cell left or right, as far as just off the row's end. */
void textlcd_screen_step(struct textlcd_screen *screen, int direction)
{
	int column = neighbour(screen, screen->cursor.column, direction);

	if (!is_off_row(screen, column) || !is_off_row(screen, column - entry_step(screen)))
		place_cursor(screen, screen->cursor.row, column);
}

/* Make a position that was right in other modes, or at another size, a possible one. */
static void settle_cursor(struct textlcd_screen *screen, struct textlcd_position at)
{
	int ring = textlcd_layout_ring(&screen->layout);

	if (screen->modes & TEXTLCD_MODE_AUTO_SHIFT)
		at.column = (at.column + ring) % ring;
	else if (screen->modes & TEXTLCD_MODE_RIGHT_TO_LEFT)
		at.column = clamp(at.column, -1, last_column(screen));
	else
		at.column = clamp(at.column, 0, last_column(screen) + 1);
	place_cursor(screen, min(at.row, last_row(screen) + 1), at.column);
}

void textlcd_screen_restore_cursor(struct textlcd_screen *screen)
{
	settle_cursor(screen, screen->saved);
}

void textlcd_screen_show_cursor(struct textlcd_screen *screen, bool show)
{
	if (screen->cursor_style)
		screen->hidden_style = screen->cursor_style;
	screen->cursor_style = show ? screen->hidden_style : 0;
}

void textlcd_screen_home(struct textlcd_screen *screen)
{
	screen->shift = 0;
	place_cursor(screen, 0, entry_column(screen));
}

void textlcd_screen_shift(struct textlcd_screen *screen, int left)
{
	int ring = textlcd_layout_ring(&screen->layout);

	screen->shift = (screen->shift + ring + left % ring) % ring;
}

static void finish_scroll(struct textlcd_screen *screen)
{
	if (screen->cursor.row <= last_row(screen))
		return;

	if (!(screen->modes & TEXTLCD_MODE_SCROLL)) {
		screen->cursor.row = 0;
		return;
	}
	for (int row = 0; row < last_row(screen); row++)
		memcpy(cell_at(screen, row, 0), cell_at(screen, row + 1, 0),
		       screen->layout.columns * sizeof(screen->cells[0]));
	blank(screen, last_row(screen), 0, INT_MAX);
	screen->cursor.row = last_row(screen);
}

static void next_row(struct textlcd_screen *screen)
{
	finish_scroll(screen);
	place_cursor(screen, screen->cursor.row + 1, entry_column(screen));
	if (!(screen->modes & TEXTLCD_MODE_SCROLL))
		finish_scroll(screen);
}

/* Return: false if the character was dropped because the row is full. */
bool textlcd_screen_put(struct textlcd_screen *screen, u32 cell)
{
	struct textlcd_position *cursor = &screen->cursor;

	if (is_off_row(screen, cursor->column)) {
		if (!(screen->modes & TEXTLCD_MODE_WRAP))
			return false;
		next_row(screen);
	}
	finish_scroll(screen);

	for (int i = last_column(screen); screen->inserting && i > cursor->column; i--)
		*cell_at(screen, cursor->row, i) = *cell_at(screen, cursor->row, i - 1);
	*cell_at(screen, cursor->row, cursor->column) = cell;
	place_cursor(screen, cursor->row, neighbour(screen, cursor->column, entry_step(screen)));
	if (screen->modes & TEXTLCD_MODE_AUTO_SHIFT)
		textlcd_screen_shift(screen, entry_step(screen));
	return true;
}

/*
 * A short cut for plain text, to be taken only right after a character was put.
 *
 * Return: how many of @bytes were printable ASCII and fitted in the row.
 */
size_t textlcd_screen_put_more(struct textlcd_screen *screen, const u8 *bytes, size_t count)
{
	struct textlcd_position *cursor = &screen->cursor;
	u32 *cells = cell_at(screen, cursor->row, 0);
	size_t i;

	if (screen->inserting ||
	    screen->modes & (TEXTLCD_MODE_RAW | TEXTLCD_MODE_RIGHT_TO_LEFT |
			     TEXTLCD_MODE_AUTO_SHIFT))
		return 0;

	count = min_t(size_t, count, screen->layout.columns - cursor->column);
	for (i = 0; i < count && bytes[i] >= ' ' && bytes[i] <= '~'; i++)
		cells[cursor->column + i] = bytes[i];
	cursor->column += i;
	return i;
}

/* Change the character before the cursor, unless another writer got there first. */
void textlcd_screen_amend(struct textlcd_screen *screen, u32 old, u32 new)
{
	int column = neighbour(screen, screen->cursor.column, -entry_step(screen));
	int row = screen->cursor.row;

	if (row <= last_row(screen) && !is_off_row(screen, column) &&
	    *cell_at(screen, row, column) == old)
		*cell_at(screen, row, column) = new;
}

void textlcd_screen_newline(struct textlcd_screen *screen)
{
	/* "\r\n" is one line end, and must not blank the text before it. */
	if (screen->returned)
		screen->cursor.column = screen->returned_from;
	textlcd_screen_erase_in_row(screen, screen->modes & TEXTLCD_MODE_RIGHT_TO_LEFT ?
				    TEXTLCD_ERASE_TO_START : TEXTLCD_ERASE_TO_END);
	next_row(screen);
}

void textlcd_screen_return(struct textlcd_screen *screen)
{
	if (!screen->returned)
		screen->returned_from = screen->cursor.column;
	screen->cursor.column = entry_column(screen);
	screen->returned = true;
}

void textlcd_screen_backspace(struct textlcd_screen *screen)
{
	struct textlcd_position *cursor = &screen->cursor;

	textlcd_screen_step(screen, -entry_step(screen));
	if (screen->modes & TEXTLCD_MODE_AUTO_SHIFT)
		textlcd_screen_shift(screen, -entry_step(screen));
	if (cursor->row <= last_row(screen))
		*cell_at(screen, cursor->row, cursor->column) = ' ';
}

void textlcd_screen_erase_in_row(struct textlcd_screen *screen, enum textlcd_erase part)
{
	blank(screen, screen->cursor.row, part == TEXTLCD_ERASE_TO_END ? screen->cursor.column : 0,
	      part == TEXTLCD_ERASE_TO_START ? screen->cursor.column : INT_MAX);
}

/* What is about to be cleared is a finished screen, unlike what comes right after. */
static void keep_text(struct textlcd_screen *screen)
{
	for (int i = 0; screen->before_clear && i < ARRAY_SIZE(screen->cells); i++) {
		if (screen->cells[i] != ' ') {
			*screen->before_clear = *screen;
			screen->requests |= TEXTLCD_REQUEST_LINGER;
			return;
		}
	}
}

void textlcd_screen_erase(struct textlcd_screen *screen, enum textlcd_erase part)
{
	if (part == TEXTLCD_ERASE_ALL) {
		textlcd_screen_clear(screen);
		return;
	}
	/* This is how many programs clear a terminal. */
	if (part == TEXTLCD_ERASE_TO_END && !screen->cursor.row && !screen->cursor.column)
		keep_text(screen);

	textlcd_screen_erase_in_row(screen, part);
	for (int row = 0; row <= last_row(screen); row++)
		if (part == TEXTLCD_ERASE_TO_END ? row > screen->cursor.row :
						   row < screen->cursor.row)
			blank(screen, row, 0, INT_MAX);
}

void textlcd_screen_clear(struct textlcd_screen *screen)
{
	keep_text(screen);
	memset32(screen->cells, ' ', ARRAY_SIZE(screen->cells));
	textlcd_screen_home(screen);
}

void textlcd_screen_set_modes(struct textlcd_screen *screen, u32 mask, u32 bits)
{
	u32 changed = (screen->modes ^ bits) & mask;

	screen->modes ^= changed;
	if (mask & TEXTLCD_MODE_BACKLIGHT)
		screen->requests |= TEXTLCD_REQUEST_SWITCH;
	if (changed & (TEXTLCD_MODE_RIGHT_TO_LEFT | TEXTLCD_MODE_AUTO_SHIFT))
		settle_cursor(screen, screen->cursor);
}

/* Fewer rows than a glyph has leave its lower ones as they are. */
void textlcd_screen_define(struct textlcd_screen *screen, unsigned int slot, const u8 *rows,
			   unsigned int height)
{
	for (unsigned int i = 0; i < height; i++) {
		unsigned int address = slot * TEXTLCD_GLYPH_HEIGHT + i;

		screen->glyphs[address] = rows[i] & (BIT(TEXTLCD_GLYPH_WIDTH) - 1);
		screen->defined |= BIT(address / TEXTLCD_GLYPH_HEIGHT);
	}
}

void textlcd_screen_release(struct textlcd_screen *screen, unsigned int slot)
{
	memset(&screen->glyphs[slot * TEXTLCD_GLYPH_HEIGHT], 0, TEXTLCD_GLYPH_HEIGHT);
	screen->defined &= ~BIT(slot);
}

static bool is_one_line(const struct textlcd_layout *layout)
{
	return layout->rows == 1 && !layout->split;
}

/* The text that still fits is kept. */
void textlcd_screen_resize(struct textlcd_screen *screen, const struct textlcd_layout *layout)
{
	unsigned int columns = min(layout->columns, screen->layout.columns);
	unsigned int rows = min(layout->rows, screen->layout.rows);
	struct textlcd_position cursor = screen->cursor;
	u32 kept[TEXTLCD_MAX_CELLS];
	unsigned int i;

	for (i = 0; i < rows * columns; i++)
		kept[i] = *cell_at(screen, i / columns, i % columns);

	if (is_one_line(layout) != is_one_line(&screen->layout))
		textlcd_screen_set_modes(screen, TEXTLCD_MODE_ONE_LINE | TEXTLCD_MODE_TALL_FONT,
					 is_one_line(layout) ? TEXTLCD_MODE_ONE_LINE : 0);
	screen->layout = *layout;
	memset32(screen->cells, ' ', ARRAY_SIZE(screen->cells));
	textlcd_screen_home(screen);

	for (i = 0; i < rows * columns; i++)
		*cell_at(screen, i / columns, i % columns) = kept[i];
	settle_cursor(screen, cursor);
}

/* Back to the state at start-up, but for the size and the glyphs. */
void textlcd_screen_reset(struct textlcd_screen *screen)
{
	screen->modes = TEXTLCD_MODE_DISPLAY | TEXTLCD_MODE_BACKLIGHT;
	screen->modes |= screen->charlcd ? TEXTLCD_MODE_RAW :
					   TEXTLCD_MODE_WRAP | TEXTLCD_MODE_SCROLL;
	if (is_one_line(&screen->layout))
		screen->modes |= TEXTLCD_MODE_ONE_LINE;
	screen->requests |= TEXTLCD_REQUEST_SWITCH;
	screen->inserting = false;
	screen->cursor_style = 0;
	screen->hidden_style = TEXTLCD_CURSOR_UNDERLINE;
	textlcd_screen_clear(screen);
	screen->saved = screen->cursor;
}

void textlcd_screen_init(struct textlcd_screen *screen, const struct textlcd_layout *layout,
			 bool charlcd)
{
	memset(screen, 0, sizeof(*screen));
	screen->layout = *layout;
	screen->charlcd = charlcd;
	textlcd_screen_reset(screen);
}
