// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the value in a line of text, as a person would read it
 *
 *	numeral    = decimal [exponent] | "0x" hex-digits
 *	decimal    = (digits | groups) [point digits] | point digits
 *	groups     = one to three digits, then groups of three after , . ' or a no-break space
 *	point      = "." | ","
 *
 * What stands next to a numeral decides what it is:
 *
 *	name       = a numeral that is part of a word or a path		sda1  DHT-22  5.jpg
 *	label      = digits (":" | "=")					Core 0:  clock(48)=
 *	percentage = [sign] numeral "%" | [sign] "%" numeral		-3,2 %  %45
 *	number     = [sign] [currency] numeral				+48.3  -$5
 *
 * The value of a line is its percentage, or else its only number. Names and labels do not
 * count, and neither do the numbers of a remark in parentheses. Whatever could be read in two
 * ways, as 1/2 or 12:45 can, is refused.
 */
#include <math.h>
#include <string.h>

#include "charset/unicode.h"
#include "core/process.h"
#include "field/number.h"

#define NO_NUMBER	"is not a number, like 42, 42.5 or 42%"
#define NOT_ONE_NUMBER	"is not a number, but has several: pass on only one"
#define SEVERAL_PERCENTAGES "has several percentages: pass on only one"
#define UNCLEAR_COMMA	"can be read in two ways: leave the comma out, or make it a point"
#define UNCLEAR_SIGN	"may or may not be negative: write it like -5, or like 5"

/* The line is first folded to ASCII. These stand for the characters that ASCII lacks. */
#define MINUS		"\1"	/* unlike a dash, this is never a hyphen */
#define FALLING		"\2"	/* a triangle that points down, as beside a share's price */
#define NO_BREAK	"\3"	/* a space that may be inside a number */
#define SYMBOL		"\4"	/* any character that means nothing here */
#define LETTER		"z"

#define DIGITS		"0123456789"
#define CAPITALS	"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SMALL_LETTERS	"abcdefghijklmnopqrstuvwxyz"
#define LETTERS		CAPITALS SMALL_LETTERS "_"
#define SPACES		" " NO_BREAK
#define QUOTES		"\"'"

/* Code points */
#define ALPHABETS_START		0x00c0
#define ALPHABETS_END		0x2000
#define FULL_WIDTH_ASCII	0xff01

#define LONGEST_NUMERAL	127
#define LONGEST_UNIT	2	/* words, as in "degrees Celsius" */

/* The scanner looks this far behind and ahead, so the folded line has as many NULs around it. */
#define MARGIN		4

enum role { NAME, LABEL, NUMBER, PERCENTAGE };

/**
 * struct numeral - A run of digits in the line
 * @start: its first character
 * @end: the character after its last
 * @role: what it is there
 * @value: what it says, with its sign
 * @fault: why @value is in doubt, or NULL
 */
struct numeral {
	const char *start;
	const char *end;
	enum role role;
	double value;
	const char *fault;
};

static bool is_in(char ch, const char *set)
{
	return ch && strchr(set, ch);
}

/* Return: the place before the characters of @set that end at @at. */
static const char *skip_back(const char *at, const char *set)
{
	while (is_in(at[-1], set))
		at--;
	return at;
}

static const char *skip(const char *at, const char *set)
{
	return at + strspn(at, set);
}

static char fold(wchar_t ch)
{
	static const struct {
		const wchar_t *characters;
		const char *folded;
	} classes[] = {
		{ L"−➖", MINUS },
		{ L"‐‑‒–—―", "-" },
		{ L"▼▽▾🔻", FALLING },
		{ L"\xa0\x2007\x2009\x202f", NO_BREAK },
		{ L"\t\r\n\x2002\x2003\x3000", " " },
		{ L"‘’", "'" },
		{ L"“”„«»", "\"" },
		{ L"¢£¥€₹₽₩₺₴₿", "$" },
		{ L"µ", "u" },
		{ L"×·", "*" },
		{ L"⁄", "/" },
		{ L"\xfffd", "?" },
		/* Each of these makes the number that it touches another number. */
		{ L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻¼½¾⅓⅔⅛⅜⅝⅞±√", "^" },
	};
	u32 plain[TEXTLCD_PLAIN_MOST];

	if (ch >= ' ' && ch <= '~')
		return ch;
	if (textlcd_plain(ch, plain) == 1)
		ch = *plain;
	if (ch >= FULL_WIDTH_ASCII && ch <= FULL_WIDTH_ASCII + '~' - '!')
		ch += '!' - FULL_WIDTH_ASCII;
	if (ch >= ' ' && ch <= '~')
		return ch;

	for (size_t i = 0; ch && i < ARRAY_SIZE(classes); i++)
		if (wcschr(classes[i].characters, ch))
			return *classes[i].folded;
	/* Chinese and Japanese put no space before a number, so theirs do not count as letters. */
	return ch >= ALPHABETS_START && ch < ALPHABETS_END ? *LETTER : *SYMBOL;
}

static bool begins_numeral(const char *at)
{
	if (*at == '.' && is_in(at[1], DIGITS))
		return !at[-1] || is_in(at[-1], SPACES MINUS "-+=:$([\"");
	/* In "ACME ,4.5" the comma only separates two columns. */
	if (*at == ',' && is_in(at[1], DIGITS))
		return (!at[-1] || is_in(at[-1], MINUS " -+")) && *skip(at + 1, DIGITS) != '.';
	return is_in(*at, DIGITS);
}

static bool is_hexadecimal(const char *at)
{
	return !strncasecmp(at, "0x", 2) && is_in(at[2], DIGITS "abcdefABCDEF");
}

/* Return: the end of the digits and separators that begin at @at. */
static const char *end_of_decimal(const char *at)
{
	for (at = skip(at, DIGITS);; at = skip(at + 1, DIGITS)) {
		bool point = is_in(*at, ".,") && is_in(at[1], DIGITS "%");
		bool group = is_in(*at, "'" NO_BREAK) && strspn(at + 1, DIGITS) == 3;

		if (!point && !group)
			return at;
	}
}

static const char *end_of_numeral(const char *at)
{
	const char *exponent;

	if (is_hexadecimal(at))
		return skip(at + 2, DIGITS "abcdefABCDEF");
	at = end_of_decimal(at);
	if (!is_in(*at, "eE"))
		return at;
	exponent = at + 1 + is_in(at[1], "+-");
	return is_in(*exponent, DIGITS) ? skip(exponent, DIGITS) : at;
}

/* Return: how many groups of three digits follow the first digits of @text, as thousands do. */
static int count_groups(const char *text)
{
	size_t leading = strspn(text, DIGITS);
	const char *at = text + leading;
	char separator = *at;
	int groups = 0;

	if (leading < 1 || leading > 3 || *text == '0' || !is_in(separator, ".,'" NO_BREAK))
		return 0;
	for (; *at == separator && strspn(at + 1, DIGITS) == 3; at += 4)
		groups++;
	return groups;
}

/* Set the value of @numeral, without its sign. Return: NULL, or what is wrong. */
static const char *evaluate(struct numeral *numeral, struct range range)
{
	size_t length = numeral->end - numeral->start;
	char text[LONGEST_NUMERAL + 1] = "", *at, *end;
	int groups;

	if (length > LONGEST_NUMERAL)
		return NO_NUMBER;
	memcpy(text, numeral->start, length);
	groups = count_groups(text);
	at = text + strspn(text, DIGITS);

	/* A lone point or comma is decimal, unless the range allows 1,250 to be over a thousand. */
	if (groups == 1 && is_in(*at, ".,") && !is_in(at[4], ".,")) {
		if (*at == ',' && MAX(range.max, -range.min) >= 1000)
			return UNCLEAR_COMMA;
		groups = 0;
	}
	/* Neither 192.168.100.200 nor 1,234,5 is a number. */
	if (groups && (at[4 * groups] == *at || (*at == '.' && groups == 3)))
		return NOT_ONE_NUMBER;

	for (; groups; groups--, at += 3)
		memmove(at, at + 1, strlen(at));
	if (*at == ',')
		*at = '.';
	numeral->value = strtod(text, &end);
	if (*end)
		return NOT_ONE_NUMBER;
	return isfinite(numeral->value) ? NULL : NO_NUMBER;
}

static bool begins_extension(const char *at)
{
	return *at == '.' && is_in(at[1], LETTERS);
}

static bool is_in_word(const struct numeral *numeral)
{
	const char *start = numeral->start, *end = numeral->end;

	if (is_in(start[-1], LETTERS "/#%") ||
	    (is_in(start[-1], "-.") && is_in(start[-2], LETTERS DIGITS)))
		return true;
	return *end == '_' || begins_extension(end) || (*end == '-' && is_in(end[1], LETTERS)) ||
	       (*end == '/' && !is_in(end[1], DIGITS SPACES)) || *end == '%';
}

static bool has_percent_sign(const struct numeral *numeral)
{
	const char *start = numeral->start, *end = numeral->end, *sign = skip(end, SPACES);

	/* Turkish puts it first. */
	if (start[-1] == '%' && !is_in(start[-2], LETTERS DIGITS))
		return !is_in(*end, LETTERS "%");
	/* In a URL, %20 is a space. */
	if (*sign != '%' || is_in(sign[1], DIGITS) || begins_extension(sign + 1))
		return false;
	if (sign > end && is_in(start[-1], LETTERS))
		return false;
	return sign <= end + 1 || !*skip(sign + 1, SPACES);
}

static bool is_label(const struct numeral *numeral)
{
	const char *after = skip(numeral->end, SPACES QUOTES ")]");

	if (skip(numeral->start, DIGITS) != numeral->end ||
	    is_in(skip_back(numeral->start, SPACES QUOTES "+-")[-1], ":="))
		return false;
	return *after == '=' || (*after == ':' && !is_in(numeral->end[1], DIGITS)) ||
	       (*after == ':' && after > numeral->end);
}

/* Tell whether @numeral is the second part of something, as in 1/2, 10-20, 12:45 or 3x4. */
static bool continues(const struct numeral *numeral, const struct numeral *previous)
{
	if (!previous->end)
		return false;
	/* In "#3 of 12" the first looks like a name, but the second is still only a total. */
	if (numeral->role == NUMBER && !strncmp(numeral->start - 4, " of ", 4))
		return true;
	if (previous->end + 1 != numeral->start)
		return false;
	if (previous->role == NAME)
		return numeral->role == PERCENTAGE && is_in(*previous->end, "/-+%");
	return is_in(*previous->end, "/:-+*'x" MINUS);
}

/* Tell whether the characters that touch @numeral could make it another number. */
static bool is_altered(const struct numeral *numeral)
{
	const char *start = numeral->start, *end = numeral->end;
	bool has_comma = memchr(start, ',', end - start);

	/* A question mark is what remains of a bad byte, which may have been a minus sign. */
	if (is_in(start[-1], "^?") || *end == '^')
		return true;
	/* The comma may be a separator in "ACME,21,5", "ACME ,5" and "[21,5]". */
	if (has_comma && start[-1] == ',' && is_in(start[-2], LETTERS DIGITS QUOTES))
		return true;
	if (*start == ',' && is_in(skip_back(start, SPACES)[-1], LETTERS DIGITS QUOTES))
		return true;
	if (numeral->role == PERCENTAGE)
		return false;
	if (has_comma && start[-1] == '[')
		return true;
	/* As in 1h30 and 3V3; or a minus sign that comes last */
	return is_in(*skip(end, LETTERS), DIGITS) || is_in(*end, "-" MINUS);
}

/* Give @numeral its sign. Return: NULL, or what is wrong. */
static const char *apply_sign(struct numeral *numeral, struct range range)
{
	const char *at = numeral->start - is_in(numeral->start[-1], "$%");
	bool is_punctuation;

	if (at[-1] == *MINUS || (at[-1] == '-' && !is_in(at[-2], LETTERS DIGITS "-"))) {
		numeral->value = -numeral->value;
		return NULL;
	}

	at = skip_back(numeral->start, SPACES);
	if (at[-1] == '$')
		at = skip_back(at - 1, CAPITALS);
	if (!is_in(at[-1], "-" MINUS FALLING))
		return NULL;

	/* In "load-25%" and "Left - 25" it is no sign, provided that no negative is expected. */
	is_punctuation = numeral->role == PERCENTAGE ||
			 is_in(skip_back(at - 1, SPACES)[-1], LETTERS);
	return is_punctuation && at[-1] != *MINUS && range.min >= 0 ? NULL : UNCLEAR_SIGN;
}

static struct numeral scan_numeral(const char *at, const struct numeral *previous,
				   struct range range)
{
	struct numeral numeral = { .start = at, .end = end_of_numeral(at), .role = NUMBER };
	const char *after_digits = skip(at, DIGITS);

	numeral.fault = evaluate(&numeral, range);
	if (is_in(at[-1], LETTERS) && *after_digits == ',' && after_digits < numeral.end) {
		/* In "sensor1,21.5" the comma ends a name. But "sda1,45" may be 45 or 1.45. */
		if (numeral.fault && !count_groups(at))
			return (struct numeral) { .start = at, .end = after_digits, .role = NAME };
		return (struct numeral) {
			.start = at,
			.end = numeral.end,
			.role = is_in(*numeral.end, ":=") ? NAME : NUMBER,
			.fault = NO_NUMBER,
		};
	}

	if (has_percent_sign(&numeral))
		numeral.role = PERCENTAGE;
	if (continues(&numeral, previous))
		numeral.fault = NOT_ONE_NUMBER;
	else if (numeral.role == NUMBER && is_in_word(&numeral))
		numeral.role = NAME;
	else if (numeral.role == NUMBER && is_label(&numeral))
		numeral.role = LABEL;

	if (!numeral.fault && is_altered(&numeral))
		numeral.fault = NO_NUMBER;
	if (!numeral.fault)
		numeral.fault = apply_sign(&numeral, range);
	return numeral;
}

/* Tell whether the words after a number, up to any punctuation, are too many to be its unit. */
static bool continues_as_sentence(const char *at)
{
	int words = 0;

	for (; *at && !is_in(*at, ",;(|\""); at++)
		words += is_in(at[-1], SPACES) && is_in(*at, LETTERS);
	return words > LONGEST_UNIT;
}

/* Return: the numeral that is the value of @line, or one with only a fault. */
static struct numeral find_value(const char *line, struct range range, struct reading *reading)
{
	struct numeral last = { }, number = { .fault = NO_NUMBER }, percentage = { };
	bool in_remark = false;
	size_t numbers = 0;

	for (const char *at = line; *at;) {
		if (!begins_numeral(at)) {
			if (is_in(*at, "()"))
				in_remark = *at == '(' && at[-1] == ' ';
			at++;
			continue;
		}
		last = scan_numeral(at, &last, range);
		at = last.end;

		if (last.role == NUMBER && !in_remark) {
			number = last;
			numbers++;
		} else if (last.role == PERCENTAGE && !percentage.start) {
			percentage = last;
		} else if (last.role == PERCENTAGE &&
			   (last.fault || last.value != percentage.value)) {
			/* Equal ones, as of two stereo channels, leave no doubt. */
			percentage.fault = SEVERAL_PERCENTAGES;
		}
	}

	if (percentage.start) {
		reading->has_other_numbers = numbers;
		return percentage;
	}
	if (numbers > 1)
		return (struct numeral) { .fault = NOT_ONE_NUMBER };
	/* The number in an error message or in the name of a file is no reading. */
	if (numbers && (reading->denies_value || reading->is_file_name ||
			continues_as_sentence(number.end)))
		return (struct numeral) { .fault = NO_NUMBER };
	return number;
}

/* Tell whether @line has nothing but spaces, quotes and signs outside @start to @end. */
static bool has_only(const char *line, const char *start, const char *end)
{
	return skip(line, SPACES QUOTES MINUS "+-%") >= start && !*skip(end, SPACES QUOTES "%");
}

/* A word may also begin inside a name, as in "RuntimeError" and "read_error". */
static bool begins_word(const char *at)
{
	if (is_in(*at, CAPITALS) && is_in(at[1], SMALL_LETTERS))
		return true;
	return is_in(*at, LETTERS) && !is_in(at[-1], CAPITALS SMALL_LETTERS);
}

/* Look for what programs print in place of a value. */
static void find_denial(const char *line, struct reading *reading)
{
	static const char * const words[] = {
		"n/a", "nan", "inf", "infinity", "null", "nil", "none", "undefined", "unknown",
		"unavailable", "offline", "disconnected", "invalid", "fault", "err", "errno",
		"error", "exception", "traceback", "fail", "failed", "failure", "timeout",
		"timed out", "cannot", "can't", "could not", "couldn't", "unable", "retry",
		"retrying", "reconnecting", "try again", "refused", "denied", "unreachable",
		"killed", "terminated", "exited", "exit code", "exit status", "status code",
		"http status", "bad gateway", "forbidden", "unauthorized", "not found",
		"not available", "not connected", "not ready", "not responding", "no data",
		"no device", "no devices", "no reply", "no response", "no sensor", "no sensors",
		"no signal", "no such",
	};

	for (const char *at = line; *at; at++) {
		if (!begins_word(at))
			continue;
		for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
			size_t length = strlen(words[i]);

			if (strncasecmp(at, words[i], length) || is_in(at[length], LETTERS))
				continue;
			reading->denies_value = true;
			reading->is_bare = has_only(line, at, at + length);
			return;
		}
	}
	/* A placeholder such as "--%", or a percent sign that has lost its number */
	if (!*skip(line, SPACES QUOTES "-.?%") && strpbrk(line, "?%")) {
		reading->denies_value = true;
		reading->is_bare = true;
	}
}

static bool ends_as_file_name(const char *end)
{
	const char *extension = skip_back(end, LETTERS DIGITS);

	return end[-1] == '/' || (end - extension <= 4 && begins_extension(extension - 1));
}

static void copy_part(char *to, size_t size, const char *start, const char *end)
{
	memcpy(to, start, MIN((size_t)(end - start), size - 1));
}

/**
 * number_read() - Find the value in a line of text
 * @text: the line
 * @count: its length
 * @range: what is expected. It settles whether a comma or a dash leaves doubt, and is no limit.
 *
 * Return: the value or the reason why there is none, and what else is known of the line.
 */
struct reading number_read(const wchar_t *text, size_t count, struct range range)
{
	char *buffer = allocated(calloc(count + 2 * MARGIN, 1)), *line = buffer + MARGIN;
	struct reading reading = { };
	const char *label_end, *unit;
	struct numeral value;

	for (size_t i = 0; i < count; i++)
		line[i] = fold(text[i]);
	reading.is_file_name = ends_as_file_name(skip_back(line + count, SPACES));
	find_denial(line, &reading);
	label_end = strpbrk(line, ":=");
	if (label_end)
		copy_part(reading.label, sizeof(reading.label), skip(line, SPACES), label_end);

	value = find_value(line, range, &reading);
	reading.fault = value.fault;
	if (!value.fault) {
		reading.value = value.value;
		reading.is_percentage = value.role == PERCENTAGE;
		reading.is_bare = has_only(line, value.start, value.end);
		unit = skip(value.end, SPACES);
		copy_part(reading.unit, sizeof(reading.unit), unit, skip(unit, LETTERS));
	}
	free(buffer);
	return reading;
}
