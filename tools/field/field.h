/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include <stdint.h>
#include <wchar.h>

#include "core/args.h"
#include "core/device.h"
#include "field/number.h"

#define ELLIPSIS	0x2026

/* Given to a field's draw() as the step when its moving text is stopped: show the beginning. */
#define STEP_STOPPED		SIZE_MAX

/**
 * struct text - What a field shows
 * @cells: a code point for each cell
 * @count: how many cells
 */
struct text {
	wchar_t *cells;
	size_t count;
};

/**
 * struct line - A text that is offered to a field, and how it came
 * @text: the text
 * @is_from_stream: it is one of the lines of standard input
 * @after_return: it began with a carriage return, as a line of progress does
 */
struct line {
	struct text text;
	bool is_from_stream;
	bool after_return;
};

/**
 * struct field - A part of one row or of several, and how a command fills it
 * @row: the first row
 * @column: the first column
 * @wanted_width: the width that the user gave, or 0 to reach the right edge
 * @width: the width on the screen as it is now
 * @alignment: of text that is narrower than the field
 * @delay_ms: the time between two steps. A step scrolls by one cell, or turns one page.
 * @once: stop at the end of the text, instead of starting again
 * @multiline: the text keeps its newlines, so all of standard input is one text
 * @encoding: of the text, or NULL for the default
 * @accept: optional; returns whether @line replaces the text on show, or is skipped. Either way
 *	it may set @complaint to what is wrong with the line.
 * @draw: shows @text as it is after @step steps, and returns whether another step follows.
 *	It may reduce @step when the text has come round to its beginning.
 * @lasts_ms: how long a text stays before @remove is called; 0 for ever
 * @remove: optional; takes the text off the display. A command that has this runs until its
 *	text has been removed. The others end once their input has, and their text is still.
 * @driver_removes: with @remove; a text that stands still is left for the driver to remove, and
 *	one that moves is given up once another program has written over it
 */
struct field {
	unsigned int row;
	unsigned int column;
	unsigned int wanted_width;
	unsigned int width;
	enum alignment alignment;
	unsigned int delay_ms;
	bool once;
	bool multiline;
	const char *encoding;
	bool (*accept)(const struct line *line, const char **complaint);
	bool (*draw)(struct field *field, const struct text *text, size_t *step);
	unsigned int lasts_ms;
	void (*remove)(struct field *field);
	bool driver_removes;
};

/* field.c */
void field_take_width(struct field *field, char **args);
void field_take_delay(struct field *field, char **args);
void field_parse_place(struct field *field, const char *text);
void field_measure(struct field *field);
struct text trim_spaces(const struct text *text, size_t most);
size_t cut_position(const wchar_t *cells, size_t most);
void field_put(const struct field *field, unsigned int row, const wchar_t *cells, size_t count);
bool field_is_intact(void);

/* redraw.c */
void redraw_lock(void);
void redraw_unlock(void);
void redraw_begin(void);
void redraw_end(void);

/* loop.c */
void field_run(struct field *field, char **args);

/* series.c */
bool series_accept(const struct line *line, struct range range, const char **complaint);
double series_value(void);

/* bar.c */
double bar_parse(const char *argument, const char *encoding);
void bar_draw(const struct field *field, unsigned int row, double value);

/* page.c */
#define PAGE_MS		3000

size_t page_draw(const struct field *field, unsigned int rows, const struct text *text,
		 size_t *step);

#endif /* LCDCTL_FIELD_H */
