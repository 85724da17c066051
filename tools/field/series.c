// SPDX-License-Identifier: GPL-2.0
/*
 * A series of lines, and the value that is current after them
 *
 * number.c reads one line by itself. But whether a line with no value is mere chatter, or says
 * that the last value is no longer true, depends on the lines before it.
 */
#include <math.h>
#include <string.h>

#include "field/field.h"

/* A blank line this soon after a value is only spacing. A later one stands for a missing value. */
#define SPACING_MS	500

#define UNIT_PREFIXES	"numkKMGT"
#define BINARY_PREFIXES	"KMGT"	/* with an i after them, as in KiB */

/* What a line of input does to the value */
enum effect { SHOW_VALUE, SHOW_UNKNOWN, SKIP };

/**
 * struct history - What the input has said so far
 * @reading: the last line that had a value
 * @after_return: that line began with a carriage return
 * @time_ms: when it came, by clock_ms(); 0 if there has been none
 * @is_current: no line since then has put its value in doubt
 */
static struct history {
	struct reading reading;
	bool after_return;
	long long time_ms;
	bool is_current;
} last;

static bool is_progress(const struct reading *reading, bool after_return)
{
	return reading->is_percentage && (after_return || reading->has_other_numbers);
}

/*
 * Programs that print percentages often print other lines between them, such as the names of
 * files. Those are skipped. But a sensor may print percentages too, and then report its failure.
 */
static enum effect effect_after_percentage(const struct reading *line, bool after_return,
					   struct range range)
{
	bool in_progress = is_progress(&last.reading, last.after_return);
	bool has_same_label = *line->label && !strcmp(line->label, last.reading.label);

	if (line->is_percentage && !line->fault) {
		if (in_progress && line->is_file_name && !is_progress(line, after_return))
			return SKIP;
		return SHOW_VALUE;
	}
	/* A script may follow a program's progress with "echo 100". But 2024 is a folder's name. */
	if (line->is_bare && !line->fault) {
		bool in_range = line->value >= range.min && line->value <= range.max;

		return in_range || !in_progress || after_return ? SHOW_VALUE : SKIP;
	}
	if (line->is_file_name || (last.after_return && !after_return))
		return SKIP;
	if (has_same_label)
		return SHOW_UNKNOWN;
	return line->denies_value ? SHOW_UNKNOWN : SKIP;
}

static const char *skip_prefix(const char *unit)
{
	if (strspn(unit, BINARY_PREFIXES) && unit[1] == 'i')
		return unit + 2;
	return strspn(unit, UNIT_PREFIXES) ? unit + 1 : unit;
}

/* Tell whether two units are the same but for their prefixes, as W and kW, or M and G are. */
static bool differ_in_scale(const char *one, const char *other)
{
	if (!*one || !*other || !strcasecmp(one, other))
		return false;
	/* What looks like a prefix may be the unit itself, as in m and km. */
	return !strcmp(skip_prefix(one), skip_prefix(other)) || !strcmp(skip_prefix(one), other) ||
	       !strcmp(one, skip_prefix(other));
}

/* The brackets that jq prints on lines of their own say no more than a blank line does. */
static bool is_blank(const struct text *text)
{
	struct text rest = trim_spaces(text, 0);

	return wcsspn(rest.cells, L"{}[], ") >= rest.count;
}

/* mpc prints this after its line of progress if it has no mixer. The progress is still good. */
static bool is_mpc_without_volume(const struct text *text)
{
	static const wchar_t start[] = L"volume: n/a   repeat:";

	return text->count >= wcslen(start) && !wmemcmp(text->cells, start, wcslen(start));
}

static bool accept_blank_line(void)
{
	if (last.reading.is_percentage && !last.reading.is_bare)
		return false;
	if (last.after_return || (last.time_ms && clock_ms() - last.time_ms < SPACING_MS))
		return false;
	last.is_current = false;
	return true;
}

/**
 * series_accept() - Take the next line of the series
 * @line: the line
 * @range: the values that are expected
 * @complaint: is set to what is wrong with the line, if anything is
 *
 * Return: false if the line is skipped, and so leaves the value as it was.
 */
bool series_accept(const struct line *line, struct range range, const char **complaint)
{
	struct reading reading;
	enum effect effect;

	if (line->is_from_stream && is_blank(&line->text))
		return accept_blank_line();

	reading = number_read(line->text.cells, line->text.count, range);
	if (!reading.fault && differ_in_scale(reading.unit, last.reading.unit))
		reading.fault = "has changed its unit: pass on all values in the same one";
	if (last.reading.has_other_numbers && is_mpc_without_volume(&line->text))
		reading.denies_value = false;
	effect = reading.fault ? SHOW_UNKNOWN : SHOW_VALUE;
	if (last.reading.is_percentage)
		effect = effect_after_percentage(&reading, line->after_return, range);

	if (effect == SHOW_VALUE) {
		last = (struct history) { reading, line->after_return, clock_ms(), true };
		return true;
	}
	*complaint = reading.fault ? reading.fault : "is not a percentage like those before it";
	if (effect == SHOW_UNKNOWN)
		last.is_current = false;
	return effect == SHOW_UNKNOWN;
}

/* Return: the current value, or NAN if there is none. */
double series_value(void)
{
	return last.is_current ? last.reading.value : NAN;
}
