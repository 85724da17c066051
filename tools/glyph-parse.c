// SPDX-License-Identifier: GPL-2.0
/*
 * A glyph's rows from text: art, numbers, or an array in a C or Python program
 */
#include <string.h>
#include <wchar.h>

#include "glyph.h"

#define BYTE_ORDER_MARK	0xfeff

struct scanner {
	const wchar_t *start, *at, *end;
	struct glyph_error *error;
};

static wchar_t peek(const struct scanner *scanner, ptrdiff_t ahead)
{
	return ahead < scanner->end - scanner->at ? scanner->at[ahead] : L'\0';
}

static bool is_one_of(wchar_t ch, const wchar_t *set)
{
	return ch && wcschr(set, ch);
}

/* Text from a web page may have no-break and zero-width spaces. */
static bool is_space(wchar_t ch)
{
	return is_one_of(ch, L" \t\r\n\f\xa0\x200b\xfeff");
}

static bool ends_line(const struct scanner *scanner, const wchar_t *at)
{
	return *at == '\n' || (*at == '\r' && (at + 1 == scanner->end || at[1] != '\n'));
}

static bool refuse(const struct scanner *scanner, const char *reason)
{
	struct glyph_error *error = scanner->error;

	*error = (struct glyph_error) { 1, 1, reason };
	for (const wchar_t *at = scanner->start; at < scanner->at; at++) {
		if (ends_line(scanner, at)) {
			error->line++;
			error->column = 1;
		} else if (*at != BYTE_ORDER_MARK) {
			error->column++;
		}
	}
	return false;
}

/* "# " begins a comment, unless art follows it. */
static bool at_line_comment(const struct scanner *scanner)
{
	if (peek(scanner, 0) == '#')
		return peek(scanner, 1) == ' ' && !is_one_of(peek(scanner, 2), L"#.");
	return peek(scanner, 0) == '/' && peek(scanner, 1) == '/';
}

/* Return: whether anything follows the spaces, comments and @separators. */
static bool skip(struct scanner *scanner, const wchar_t *separators)
{
	while (scanner->at < scanner->end) {
		if (at_line_comment(scanner)) {
			while (scanner->at < scanner->end && !ends_line(scanner, scanner->at))
				scanner->at++;
		} else if (*scanner->at == '/' && peek(scanner, 1) == '*') {
			scanner->at += 2;
			while (peek(scanner, 0) && (*scanner->at != '*' || peek(scanner, 1) != '/'))
				scanner->at++;
			scanner->at += peek(scanner, 0) ? 2 : 0;
		} else if (is_space(*scanner->at) || is_one_of(*scanner->at, separators)) {
			scanner->at++;
		} else {
			return true;
		}
	}
	return false;
}

static bool open_brackets(struct scanner *scanner)
{
	static const wchar_t call[] = L"bytearray";
	size_t length = wcslen(call);

	if (skip(scanner, L"") && (size_t)(scanner->end - scanner->at) > length &&
	    !wmemcmp(scanner->at, call, length))
		scanner->at += length;
	if (!is_one_of(peek(scanner, 0), L"{[("))
		return false;
	skip(scanner, L"{[(");
	return true;
}

/* Move to just inside the next "= {" or the like. Return: whether there is one. */
static bool find_assignment(struct scanner *scanner)
{
	while (skip(scanner, L""))
		if (*scanner->at++ == '=' && open_brackets(scanner))
			return true;
	return false;
}

static bool at_row_end(const struct scanner *scanner)
{
	return scanner->at == scanner->end || is_space(*scanner->at) ||
	       is_one_of(*scanner->at, L",;}])/");
}

static bool read_art(struct scanner *scanner, __u8 *row)
{
	int width;

	for (width = 0; !at_row_end(scanner) && width < TEXTLCD_GLYPH_WIDTH; width++) {
		if (!is_one_of(*scanner->at, L"#."))
			return refuse(scanner, "a row of art has only # and .");
		*row = *row << 1 | (*scanner->at++ == '#');
	}
	if (width < TEXTLCD_GLYPH_WIDTH || !at_row_end(scanner))
		return refuse(scanner, "a row of art is 5 dots wide");
	return true;
}

/* Move past any prefix. Five or eight bare binary digits would be no sensible decimal. */
static unsigned int read_base(struct scanner *scanner)
{
	int bits = 0;

	if (peek(scanner, 0) == '0' && is_one_of(peek(scanner, 1), L"xXbB")) {
		scanner->at += 2;
		return is_one_of(scanner->at[-1], L"xX") ? 16 : 2;
	}
	if (peek(scanner, 0) == 'B') {
		scanner->at++;
		return 2;
	}
	while (is_one_of(peek(scanner, bits), L"01"))
		bits++;
	return bits == TEXTLCD_GLYPH_WIDTH || bits == 8 ? 2 : 10;
}

static bool read_number(struct scanner *scanner, __u8 *row)
{
	static const wchar_t digits[] = L"0123456789abcdef";
	struct scanner first = *scanner;
	unsigned int base = read_base(scanner);

	/* C would take it for octal, and its writer may have meant binary. */
	if (base == 10 && peek(scanner, 0) == '0' && is_one_of(peek(scanner, 1), digits) &&
	    is_one_of(peek(scanner, 2), digits))
		return refuse(scanner, "a binary row has 5 digits, or begins with 0b");
	do {
		wchar_t ch = peek(scanner, 0);
		const wchar_t *digit = wmemchr(digits, ch >= 'A' ? ch | 0x20 : ch, base);

		if (!digit)
			return refuse(scanner, "expected a row like .###., 0x0e, 0b01110 or 14");
		if (*row * base + (digit - digits) >= 1 << TEXTLCD_GLYPH_WIDTH)
			return refuse(&first, "a row is 5 dots wide, so at most 31, or 0x1f");
		*row = *row * base + (digit - digits);
		scanner->at++;
	} while (!at_row_end(scanner));
	return true;
}

static bool read_rows(struct scanner *scanner, struct textlcd_glyph *glyph, bool in_array)
{
	struct scanner after = *scanner, ninth = *scanner;

	while (skip(scanner, L",;") && !(in_array && is_one_of(*scanner->at, L"}])"))) {
		__u8 *row = &glyph->rows[glyph->height];

		if (glyph->height == TEXTLCD_GLYPH_HEIGHT)
			ninth = *scanner;
		if (!(is_one_of(*scanner->at, L"#.") ? read_art : read_number)(scanner, row))
			return false;
		after = *scanner;
		if (++glyph->height > TEXTLCD_GLYPH_HEIGHT_TALL)
			break;
	}

	if (glyph->height < TEXTLCD_GLYPH_HEIGHT)
		return refuse(&after, "too few rows: a glyph has 8, or 11 in the 5x10 font");
	if (glyph->height != TEXTLCD_GLYPH_HEIGHT && glyph->height != TEXTLCD_GLYPH_HEIGHT_TALL)
		return refuse(&ninth, "too many rows: a glyph has 8, or 11 in the 5x10 font");
	if (in_array && scanner->at == scanner->end)
		return refuse(&after, "the array is not closed");
	return true;
}

/* Set the height and rows of @glyph, or else @error. */
bool glyph_parse(const wchar_t *text, size_t count, struct textlcd_glyph *glyph,
		 struct glyph_error *error)
{
	struct scanner scanner = { text, text, text + count, error };
	bool in_array = open_brackets(&scanner) || find_assignment(&scanner);

	glyph->height = 0;
	memset(glyph->rows, 0, sizeof(glyph->rows));
	if (!in_array)
		scanner.at = text;
	if (!read_rows(&scanner, glyph, in_array))
		return false;
	skip(&scanner, L"}]),");
	if (is_one_of(peek(&scanner, 0), L"{[(") || find_assignment(&scanner))
		return refuse(&scanner, "a second array: keep one glyph to a file");
	return true;
}
