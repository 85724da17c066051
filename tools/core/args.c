// SPDX-License-Identifier: GPL-2.0
/*
 * Command-line arguments
 *
 * getopt would take "-5°C" for options. Here only "--" and a letter begins one.
 */
#include <ctype.h>
#include <limits.h>
#include <linux/textlcd.h>
#include <math.h>
#include <string.h>

#include "core/args.h"

static char *take(char **arg)
{
	char *taken = *arg;

	for (; *arg; arg++)
		arg[0] = arg[1];
	return taken;
}

static bool may_be_option(char **arg)
{
	return *arg && strcmp(*arg, "--");
}

bool take_flag(char **args, const char *name)
{
	for (; may_be_option(args); args++)
		if (!strcmp(*args, name))
			return take(args);
	return false;
}

/* Return: the value in "--name VALUE" or "--name=VALUE", or NULL. */
const char *take_option(char **args, const char *name)
{
	size_t length = strlen(name);

	for (; may_be_option(args); args++) {
		if (strncmp(*args, name, length))
			continue;
		if ((*args)[length] == '=')
			return take(args) + length + 1;
		if ((*args)[length])
			continue;
		if (!args[1])
			wrong_usage("%s needs a value", name);
		take(args);
		return take(args);
	}
	return NULL;
}

enum alignment take_alignment(char **args)
{
	bool center = take_flag(args, "--center"), right = take_flag(args, "--right");

	if (center && right)
		wrong_usage("choose one of --center and --right");
	return center ? ALIGN_CENTER : right ? ALIGN_RIGHT : ALIGN_LEFT;
}

unsigned int indent(enum alignment alignment, size_t used, unsigned int width)
{
	if (alignment == ALIGN_LEFT || used > width)
		return 0;
	return alignment == ALIGN_CENTER ? (width - used) / 2 : width - used;
}

/* Call this once every known option has been taken. */
int count_operands(char **args, int least, int most)
{
	int count;

	for (count = 0; may_be_option(args + count); count++)
		if (!strncmp(args[count], "--", 2) && isalpha((unsigned char)args[count][2]))
			wrong_usage("unknown or repeated option '%s'; if it is text, put -- first",
				    args[count]);
	take(args + count);
	while (args[count])
		count++;

	if (count < least)
		wrong_usage("an argument is missing");
	if (count > most)
		wrong_usage("unexpected argument '%s'", args[most]);
	return count;
}

/* The caller frees the result. */
char *join(char **args, char separator)
{
	char *joined;
	size_t size;
	FILE *stream = allocated(open_memstream(&joined, &size));

	for (; *args; args++) {
		fputs(*args, stream);
		if (args[1])
			fputc(separator, stream);
	}
	return allocated(fclose(stream) ? NULL : joined);
}

static bool scan_number(const char **text, unsigned int *number)
{
	unsigned long long value;
	char *end;

	if (!isdigit((unsigned char)**text))
		return false;
	value = strtoull(*text, &end, 10);
	*text = end;
	*number = value;
	return value <= INT_MAX;
}

unsigned int parse_number(const char *text, const char *what)
{
	const char *rest = text;
	unsigned int number;

	if (!scan_number(&rest, &number) || *rest)
		wrong_usage("%s must be a whole number from 0 up, not '%s'", what, text);
	return number;
}

void parse_pair(const char *text, const char *separators, const char *what, unsigned int *first,
		unsigned int *second)
{
	const char *rest = text;

	if (!scan_number(&rest, first) || !*rest || !strchr(separators, *rest++) ||
	    !scan_number(&rest, second) || *rest)
		wrong_usage("expected %s, not '%s'", what, text);
}

/* Only LC_CTYPE follows the locale, so the point is always a point. */
bool scan_decimal(const char **text, double *number)
{
	const char *start = *text;
	char *end;

	*number = strtod(start, &end);
	*text = end;
	return end > start && isfinite(*number);
}

/* The value of --for, which may be 0 if @least is. Return: milliseconds. */
int parse_seconds(const char *text, double least)
{
	const char *rest = text;
	double seconds;

	if (!scan_decimal(&rest, &seconds) || (*rest && strcmp(rest, "s")) || seconds < least ||
	    seconds > INT_MAX / 1000)
		wrong_usage("--for takes seconds, from %g to %d, not '%s'", least, INT_MAX / 1000,
			    text);
	return seconds ? MAX(seconds * 1000 + 0.5, 1) : 0;
}

/* Return: the value of --priority, or @otherwise. */
int take_priority(char **args, int otherwise)
{
	const char *text = take_option(args, "--priority");
	int priority = text ? (int)parse_number(text, "--priority") : otherwise;

	if (priority > TEXTLCD_MAX_PRIORITY)
		wrong_usage("--priority must be from 0 to %d, not %d", TEXTLCD_MAX_PRIORITY,
			    priority);
	return priority;
}

unsigned int parse_choice(const char *text, const char * const *choices, const char *what)
{
	for (unsigned int i = 0; choices[i]; i++)
		if (!strcasecmp(text, choices[i]))
			return i;
	wrong_usage("%s must be %s, not '%s'", what, join((char **)choices, '|'), text);
}
