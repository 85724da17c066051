// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl row, marquee and page: the fields that show text
 */
#include <limits.h>

#include "field/loop.h"
#include "field/rows.h"

#define GAP		3	/* between the end of moving text and its beginning */
#define STEP_MS		400	/* the liquid crystal takes 250 ms to change */
#define PAGE_MS		3000

static bool draw_row(const struct field *field, const struct text *text, size_t step)
{
	field_put(field, 0, text->cells, text->count);
	return false;
}

/* The text goes round with a gap after it, and never shows twice. */
static bool draw_ring(const struct field *field, const struct text *text, size_t step)
{
	size_t ring = MAX(text->count + GAP, field->width);
	size_t at = step == AT_REST ? 0 : step;
	wchar_t cells[TEXTLCD_MAX_COLUMNS];

	for (unsigned int i = 0; i < field->width; i++, at++)
		cells[i] = at % ring < text->count ? text->cells[at % ring] : ' ';
	field_put(field, 0, cells, field->width);
	return true;
}

static bool draw_scrolling(const struct field *field, const struct text *text, size_t step)
{
	if (text->count <= field->width || step == AT_REST)
		return draw_row(field, text, step);
	draw_ring(field, text, step);
	return !field->once || step < text->count - field->width;
}

void command_row(char **args)
{
	bool scroll = take_flag(args, "--scroll");
	struct field field = {
		.alignment = take_alignment(args),
		.once = take_flag(args, "--once"),
		.encoding = take_option(args, "--encoding"),
		.draw = scroll ? draw_scrolling : draw_row,
	};

	field_take_width(&field, args);
	field_take_delay(&field, args);
	count_operands(args, 1, INT_MAX);
	if (!scroll && (field.once || field.delay_ms))
		wrong_usage("--delay and --once go with --scroll");
	field.delay_ms = field.delay_ms ?: STEP_MS;
	field_parse_place(&field, args[0]);
	device_open(true);
	field_run(&field, args + 1);
}

void command_marquee(char **args)
{
	struct field field = {
		.delay_ms = STEP_MS,
		.encoding = take_option(args, "--encoding"),
		.draw = draw_ring,
	};

	field_take_delay(&field, args);
	count_operands(args, 2, INT_MAX);
	field.row = parse_number(args[0], "ROW");
	device_open(true);
	field_run(&field, args + 1);
}

/* Return: the length of the row at @row, with the beginning of the next in @rest. */
static size_t wrap(const wchar_t *row, unsigned int width, const wchar_t **rest)
{
	size_t length = 0, last_break = 0;

	for (; row[length] && row[length] != '\n' && length < width; length++)
		if (row[length] != ' ' && row[length + 1] == ' ')
			last_break = length + 1;
	/* Only a word that is longer than a row is broken. */
	if (row[length] && row[length] != '\n')
		length = last_break ?: whole_cells(row, width) ?: width;

	*rest = row + length + wcsspn(row + length, L" ");
	*rest += **rest == '\n';
	return length;
}

/* An indent is kept, unless it would break the first word. */
static const wchar_t *skip_wide_indent(const wchar_t *row, unsigned int width)
{
	size_t spaces = wcsspn(row, L" ");

	return spaces && spaces + wcscspn(row + spaces, L"\n ") > width ? row + spaces : row;
}

/* No page begins with an empty row. */
static const wchar_t *skip_empty_rows(const wchar_t *rest)
{
	for (const wchar_t *at = rest; *at == ' ' || *at == '\n'; at++)
		if (*at == '\n' || !at[1])
			rest = at + 1;
	return rest;
}

/* Return: where the page after the one at @rest begins. */
static const wchar_t *turn_page(const struct field *field, const wchar_t *rest, bool show)
{
	for (unsigned int row = 0; row < device_info.rows; row++) {
		const wchar_t *start = skip_wide_indent(rest, field->width);
		size_t length = wrap(start, field->width, &rest);

		if (show)
			field_put(field, row, start, length);
	}
	return skip_empty_rows(rest);
}

static bool draw_page(const struct field *field, const struct text *text, size_t step)
{
	const wchar_t *first = skip_empty_rows(text->cells), *page = first;
	size_t pages = 0;

	do {
		page = turn_page(field, page, false);
		pages++;
	} while (*page);

	page = first;
	for (size_t turns = step == AT_REST ? 0 : step % pages; turns; turns--)
		page = turn_page(field, page, false);
	turn_page(field, page, true);
	return field->once ? step < pages - 1 : pages > 1;
}

void command_page(char **args)
{
	struct field field = {
		.delay_ms = PAGE_MS,
		.once = take_flag(args, "--once"),
		.prose = true,
		.encoding = take_option(args, "--encoding"),
		.draw = draw_page,
	};

	field_take_delay(&field, args);
	count_operands(args, 0, INT_MAX);
	device_open(true);
	field_run(&field, args);
}
