// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl bar: a field that shows a number as a length
 */
#include <string.h>

#include "field/bar.h"
#include "field/loop.h"

static double least, most = 100;

/* Whether a comma in @digits may part the thousands, as in 1,250 */
static bool may_group(const char *digits)
{
	const char *comma = strchr(digits, ',');
	size_t before;

	digits += strspn(digits, " +-");
	before = strspn(digits, "0123456789");
	return MAX(most, -least) >= 1000 && comma == digits + before && *digits != '0' &&
	       before >= 1 && before <= 3 && strspn(comma + 1, "0123456789") == 3;
}

static char to_ascii(wchar_t ch)
{
	if (ch == 0x2212)	/* the minus sign */
		return '-';
	if (ch == 0x00a0 || ch == 0x202f)	/* the no-break spaces */
		return ' ';
	return ch < 0x80 ? ch : '?';
}

/* Take a figure as sensors and locales write it. Return: NULL, or what is wrong. */
static const char *read_value(const struct text *text, double *value)
{
	static const char * const no_number = "is not a number, like 42, 42.5 or 42%";
	char digits[128] = "";
	const char *rest = digits;

	if (text->count >= sizeof(digits))
		return no_number;
	for (size_t i = 0; i < text->count; i++)
		digits[i] = to_ascii(text->cells[i]);
	if (may_group(digits))
		return "can be read in two ways: leave the comma out, or make it a point";
	if (strchr(digits, ','))
		*strchr(digits, ',') = '.';

	if (!scan_decimal(&rest, value))
		return no_number;
	rest += strspn(rest, " ");
	rest += *rest == '%';
	return rest[strspn(rest, " ")] ? no_number : NULL;
}

static const char *check_bar(const struct field *field, const struct text *text)
{
	double value;

	return read_value(text, &value);
}

static bool draw_bar(const struct field *field, const struct text *text, size_t step)
{
	static const wchar_t blocks[] = L" ▏▍▋▊█";
	wchar_t cells[TEXTLCD_MAX_COLUMNS];
	double value = least;
	unsigned int dots;

	read_value(text, &value);
	value = MIN(MAX(value, least), most);
	dots = (value - least) * field->width * TEXTLCD_GLYPH_WIDTH / (most - least) + 0.5;
	for (unsigned int i = 0; i < field->width; i++) {
		unsigned int here = MIN(dots, TEXTLCD_GLYPH_WIDTH);

		cells[i] = blocks[here];
		dots -= here;
	}
	field_put(field, 0, cells, field->width);
	return false;
}

static void parse_range(const char *text)
{
	const char *rest = text;

	if (!scan_decimal(&rest, &least) || *rest++ != ',' || !scan_decimal(&rest, &most) || *rest)
		wrong_usage("expected --range MIN,MAX, like -10,37.5, not '%s'", text);
	if (least >= most || most - least > 1e300)
		wrong_usage("--range %s cannot be drawn: MIN must be less than MAX", text);
}

void command_bar(char **args)
{
	const char *range = take_option(args, "--range");
	struct field field = {
		.encoding = take_option(args, "--encoding"),
		.check = check_bar,
		.draw = draw_bar,
	};

	field_take_width(&field, args);
	count_operands(args, 1, 2);
	if (range)
		parse_range(range);
	field_parse_place(&field, args[0]);
	device_open(true);
	field_run(&field, args + 1);
}
