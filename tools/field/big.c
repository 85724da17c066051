// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl big: a field of digits to read from afar
 */
#include <ctype.h>
#include <limits.h>

#include "charset/unicode.h"
#include "core/commands.h"
#include "field/field.h"
#include "python/textlcd/big_digits.h"

#define SHORT	2
#define TALL	4

#define DEGREE_SIGN	0xb0
#define SYMBOLS_START	0x2000
#define SYMBOLS_END	0x3040

/* Where the gaps go, from the tightest setting to the widest */
enum spacing { NO_GAPS, BETWEEN_DIGITS, AROUND_SIGNS };

/* The height that --rows gives, or 0 for the tallest that fits */
static unsigned int wanted_height;

/* Return: the partner of @ch in @pairs, or @ch itself if it has none. */
static wchar_t substitute(const wchar_t *pairs, wchar_t ch)
{
	wchar_t partner = textlcd_unicode_pair(pairs, ch);

	return partner ? partner : ch;
}

/* Return: the width of @ch in the drawings, from column @left on; 0 if there is none. */
static size_t find_drawing(wchar_t ch, size_t *left)
{
	const wchar_t *label = wcschr(labels, substitute(spellings, ch));

	if (!label)
		return 0;
	*left = label - labels;
	return wcscspn(label, L"|");
}

static bool has_drawing(wchar_t ch)
{
	size_t left;

	return find_drawing(ch, &left);
}

/* Outside ASCII, whatever has no drawing counts as a letter, so that no locale is needed. */
static bool is_letter_at(const struct text *text, size_t i)
{
	if (i >= text->count)
		return false;
	return text->cells[i] < 0x80 ? isalpha(text->cells[i]) : !has_drawing(text->cells[i]);
}

static bool is_digit_at(const struct text *text, size_t i)
{
	return i < text->count && text->cells[i] >= '0' && text->cells[i] <= '9';
}

/* Tell whether a character keeps its usual size. The C of "CPU" and the / of "km/h" do too. */
static bool is_small(const struct text *text, size_t i)
{
	bool after_letter = is_letter_at(text, i - 1), before_letter = is_letter_at(text, i + 1);

	if (!has_drawing(text->cells[i]))
		return true;
	if (is_letter_at(text, i))
		return after_letter || before_letter;
	return after_letter && before_letter && wcschr(L"-+/.,:", text->cells[i]);
}

/* Tell whether @text is only words, such as a sensor's "unavailable", and has nothing big. */
static bool is_words(const struct text *text)
{
	bool has_small = false;

	for (size_t i = 0; i < text->count; i++) {
		if (is_digit_at(text, i))
			return false;
		has_small |= !has_drawing(text->cells[i]);
	}
	return has_small;
}

/*
 * Put one @row of the drawing of @text in @cells. Small characters stand on the bottom row.
 *
 * Return: how many cells that takes, or SIZE_MAX if it is wider than any display.
 */
static size_t compose(const struct text *text, unsigned int height, unsigned int row,
		      enum spacing spacing, wchar_t *cells)
{
	const wchar_t *drawings = height == TALL ? tall_rows[row] : short_rows[row];
	size_t count = 0, before = 0, left = 0;

	for (size_t i = 0; i < text->count; i++) {
		bool small = is_small(text, i);
		size_t width = small ? 1 : find_drawing(text->cells[i], &left);
		bool by_sign = before == 1 || width == 1;
		bool gap = i && spacing >= (by_sign ? AROUND_SIGNS : BETWEEN_DIGITS) &&
			   !(small && is_small(text, i - 1)) && !wcschr(L"Mm", text->cells[i]);

		if (count + gap + width > TEXTLCD_MAX_COLUMNS)
			return SIZE_MAX;
		if (gap)
			cells[count++] = ' ';
		if (small)
			cells[count++] = row == height - 1 ? text->cells[i] : ' ';
		for (size_t x = left; !small && x < left + width; x++)
			cells[count++] = substitute(legend, drawings[x]);
		before = width;
	}
	return count;
}

static void draw_small(const struct field *field, const struct text *padded, unsigned int height)
{
	struct text text = trim_spaces(padded, 0);

	for (unsigned int row = 0; row < height; row++)
		field_put(field, row, text.cells, row == height / 2 - 1 ? text.count : 0);
}

static unsigned int height_of(const struct field *field)
{
	if (field->row + SHORT > device_info.rows)
		fail("big needs two rows, and row %u is the last of the %ux%u screen", field->row,
		     device_info.columns, device_info.rows);
	if (field->row + wanted_height > device_info.rows)
		fail("--rows %u runs off the %ux%u screen: from row %u there is room for %u",
		     wanted_height, device_info.columns, device_info.rows, field->row,
		     device_info.rows - field->row);
	if (wanted_height)
		return wanted_height;
	return field->row + TALL > device_info.rows ? SHORT : TALL;
}

/* Draw @padded with the widest gaps that fit. Return: false if it is too wide with none. */
static bool draw_digits(const struct field *field, const struct text *padded, unsigned int height)
{
	enum spacing widest = height == TALL ? AROUND_SIGNS : BETWEEN_DIGITS;
	wchar_t cells[TEXTLCD_MAX_COLUMNS];
	struct text text = *padded;

	if (compose(&text, height, 0, NO_GAPS, cells) > field->width)
		text = trim_spaces(padded, 0);
	for (int spacing = widest; spacing >= NO_GAPS; spacing--) {
		if (compose(&text, height, 0, spacing, cells) > field->width)
			continue;
		for (unsigned int row = 0; row < height; row++)
			field_put(field, row, cells, compose(&text, height, row, spacing, cells));
		return true;
	}
	return false;
}

/* A symbol is no part of a name, since an arrow or a triangle may stand for a sign. */
static bool is_name_at(const struct text *text, size_t i)
{
	return is_letter_at(text, i) &&
	       (text->cells[i] < SYMBOLS_START || text->cells[i] >= SYMBOLS_END);
}

/*
 * A label is words that begin with a letter, then perhaps an index, and a colon or an equals sign:
 * "temp=", "DS18B20:", "Core 0: ". The colon of a time, as in "Mon 12:45", ends no label.
 *
 * Return: how many cells the label at the beginning of @text takes, or 0 if there is none.
 */
static size_t measure_label(const struct text *text)
{
	bool in_word = false;
	size_t i;

	if (!is_name_at(text, 0))
		return 0;
	for (i = 0; i < text->count; i++) {
		if (is_name_at(text, i) || text->cells[i] == '_')
			in_word = true;
		else if (text->cells[i] == ' ')
			in_word = false;
		else if (!in_word || !is_digit_at(text, i))
			break;
	}
	while (is_digit_at(text, i))
		i++;
	if (i == text->count || (text->cells[i] != '=' && text->cells[i] != ':'))
		return 0;
	if (text->cells[i] == ':' && is_digit_at(text, i - 1) && is_digit_at(text, i + 1))
		return 0;
	return i + 1;
}

/*
 * Tell whether @reading, which is what follows the label in @line, is true without that label.
 * It is not if the line reports a failure, as "Error code: 404" and "Offline since: 12:45" do.
 */
static bool can_stand_alone(const struct text *reading, const struct text *line)
{
	if (!reading->count || is_words(reading) || is_name_at(reading, 0) ||
	    wmemchr(reading->cells, '=', reading->count))
		return false;
	return !number_read(line->cells, line->count, (struct range) { }).denies_value;
}

/* Draw only what follows the label. Return: false if that would mislead, or is too wide. */
static bool draw_reading(const struct field *field, const struct text *padded, unsigned int height)
{
	struct text line = trim_spaces(padded, 0), reading;
	size_t label = measure_label(&line);

	reading = trim_spaces(&(struct text) { line.cells + label, line.count - label }, 0);
	return label && can_stand_alone(&reading, &line) && draw_digits(field, &reading, height);
}

/* Return: @text with ℃ as °C and ℉ as °F, which have drawings. The caller frees its cells. */
static struct text spell_degrees(const struct text *text)
{
	struct text spelled = { allocated(calloc(2 * text->count + 1, sizeof(wchar_t))) };

	for (size_t i = 0; i < text->count; i++) {
		wchar_t ch = substitute(L"℃C ℉F", text->cells[i]);

		if (ch != text->cells[i])
			spelled.cells[spelled.count++] = DEGREE_SIGN;
		spelled.cells[spelled.count++] = ch;
	}
	return spelled;
}

static bool draw_big(struct field *field, const struct text *given, size_t *step)
{
	unsigned int height = height_of(field);
	struct text text = spell_degrees(given);
	static bool warned;

	if (is_words(&text)) {
		draw_small(field, &text, height);
	} else if (!draw_digits(field, &text, height) && !draw_reading(field, &text, height)) {
		/* All of it at the usual size is more use than a big part of it. */
		if (!warned)
			notice("text that is too wide for %u columns is shown small", field->width);
		warned = true;
		draw_small(field, &text, height);
	}
	free(text.cells);
	return false;
}

void command_big(char **args)
{
	static const char * const heights[] = { "2", "4", NULL };
	const char *at = take_option(args, "--at");
	const char *rows = take_option(args, "--rows");
	struct field field = {
		.alignment = take_alignment(args),
		.encoding = take_option(args, "--encoding"),
		.draw = draw_big,
	};

	field_take_width(&field, args);
	count_operands(args, 0, INT_MAX);
	if (at)
		field_parse_place(&field, at);
	if (rows)
		wanted_height = parse_choice(rows, heights, "--rows") ? TALL : SHORT;
	device_open(true);
	device_need_abi(2, "big");
	field_measure(&field);
	height_of(&field);
	field_run(&field, args);
}
