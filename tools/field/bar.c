// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl bar: a field that shows a number as a length
 */
#include <math.h>

#include "core/commands.h"
#include "field/field.h"
#include "text/decode.h"

static struct range range = { 0, 100 };

/* Return: the value of a bar's argument; or NAN, after reporting what is wrong with it. */
double bar_parse(const char *argument, const char *encoding)
{
	struct reading reading;
	struct text text;

	text.cells = decode_text((char *[]) { (char *)argument, NULL }, encoding, &text.count);
	reading = number_read(text.cells, text.count, range);
	free(text.cells);
	if (!reading.fault)
		return reading.value;

	notice("'%s' %s", argument, reading.fault);
	exit_status = 2;
	return NAN;
}

/* Fill one row of @field with a bar for @value, or with a question mark if that is NAN. */
void bar_draw(const struct field *field, unsigned int row, double value)
{
	static const wchar_t blocks[] = L" ▏▍▋▊█";
	wchar_t cells[TEXTLCD_MAX_COLUMNS];
	unsigned int dots;

	if (isnan(value)) {
		field_put(field, row, L"?", 1);
		return;
	}

	value = MIN(MAX(value, range.min), range.max);
	dots = (value - range.min) * field->width * TEXTLCD_GLYPH_WIDTH /
	       (range.max - range.min) + 0.5;
	for (unsigned int i = 0; i < field->width; i++) {
		unsigned int here = MIN(dots, TEXTLCD_GLYPH_WIDTH);

		cells[i] = blocks[here];
		dots -= here;
	}
	field_put(field, row, cells, field->width);
}

static bool accept_bar(const struct line *line, const char **complaint)
{
	return series_accept(line, range, complaint);
}

static bool draw_bar(struct field *field, const struct text *text, size_t *step)
{
	bar_draw(field, 0, series_value());
	return false;
}

static void parse_range(const char *text)
{
	const char *rest = text;

	if (!scan_decimal(&rest, &range.min) || *rest++ != ',' ||
	    !scan_decimal(&rest, &range.max) || *rest)
		wrong_usage("expected --range MIN,MAX, like -10,37.5, not '%s'", text);
	if (range.min >= range.max || range.max - range.min > 1e300)
		wrong_usage("--range %s cannot be drawn: MIN must be less than MAX", text);
}

void command_bar(char **args)
{
	const char *limits = take_option(args, "--range");
	struct field field = {
		.encoding = take_option(args, "--encoding"),
		.accept = accept_bar,
		.draw = draw_bar,
	};

	field_take_width(&field, args);
	count_operands(args, 1, 2);
	if (limits)
		parse_range(limits);
	field_parse_place(&field, args[0]);
	device_open(true);
	field_run(&field, args + 1);
}
