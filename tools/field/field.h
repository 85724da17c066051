/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include <stdint.h>
#include <wchar.h>

#include "core/args.h"
#include "core/device.h"

#define ELLIPSIS	0x2026

/* The step that is left on show when moving text is stopped */
#define AT_REST		SIZE_MAX

/**
 * struct text - What a field shows
 * @cells: a code point for each cell, and then a zero
 * @count: how many cells
 */
struct text {
	wchar_t *cells;
	size_t count;
};

/**
 * struct field - A stretch of a row, or of several, and how a command fills it
 * @row: the first row
 * @column: the first column
 * @wanted: the width that the user gave, or 0 to reach the right edge
 * @width: the width on the screen as it is now
 * @alignment: of text that is narrower
 * @delay_ms: between two steps
 * @once: stop at the end of the text, and do not go round
 * @prose: the text keeps its newlines, so standard input is one text
 * @encoding: of the text, or NULL
 * @check: returns NULL, or what is wrong with @text; may be NULL itself
 * @draw: shows @text as it is after @step steps; returns whether another follows
 */
struct field {
	unsigned int row;
	unsigned int column;
	unsigned int wanted;
	unsigned int width;
	enum alignment alignment;
	unsigned int delay_ms;
	bool once;
	bool prose;
	const char *encoding;
	const char *(*check)(const struct field *field, const struct text *text);
	bool (*draw)(const struct field *field, const struct text *text, size_t step);
};

void field_take_width(struct field *field, char **args);
void field_take_delay(struct field *field, char **args);
void field_parse_place(struct field *field, const char *text);
void field_measure(struct field *field);
size_t whole_cells(const wchar_t *cells, size_t most);
void field_put(const struct field *field, unsigned int row, const wchar_t *cells, size_t count);
bool field_is_intact(void);

#endif /* LCDCTL_FIELD_H */
