// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl glyph
 */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "decode.h"
#include "glyph.h"
#include "lcdctl.h"

#define LARGEST_FILE	(64 * 1024)

static void from_file(struct textlcd_glyph *glyph, const char *path, const char *encoding)
{
	static char bytes[LARGEST_FILE + 1];
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
	size_t count, size = file ? fread(bytes, 1, sizeof(bytes), file) : 0;
	struct decoder decoder = { .encoding = encoding };
	struct glyph_error error;
	wchar_t *text;

	if (!file || ferror(file))
		fail("%s: %s", path, strerror(errno));
	fclose(file);
	if (size > LARGEST_FILE)
		fail("%s is over 64 KiB, so it is not a glyph file", path);

	text = decode_all(&decoder, bytes, size, &count);
	if (!text)
		fail("%s: %s", path, decoder.error);
	if (!glyph_parse(text, count, glyph, &error))
		fail("%s: line %u, column %u: %s", path, error.line, error.column, error.reason);
	free(text);
}

static void from_arguments(struct textlcd_glyph *glyph, char **args, const char *encoding)
{
	struct glyph_error error;
	size_t count;
	wchar_t *text = decode_arguments(args, '\n', encoding, &count);

	if (!glyph_parse(text, count, glyph, &error))
		wrong_usage("row %u, column %u: %s", error.line, error.column, error.reason);
	free(text);
}

static void from_name(struct textlcd_glyph *glyph, const char *name)
{
	for (unsigned int i = 0; glyph_name(i); i++) {
		if (!strcasecmp(name, glyph_name(i))) {
			glyph_draw_named(i, glyph);
			return;
		}
	}
	wrong_usage("no glyph is named '%s': 'lcdctl glyph --list' has the names", name);
}

static void print_glyph(struct textlcd_glyph *glyph)
{
	bool tall;

	device_open(false);
	tall = device_modes() & TEXTLCD_MODE_TALL_FONT && glyph->slot % 2 == 0;
	glyph->height = tall ? TEXTLCD_GLYPH_HEIGHT_TALL : TEXTLCD_GLYPH_HEIGHT;
	if (!device_try(TEXTLCD_GET_GLYPH, glyph, ENODATA))
		fail("glyph %u is not defined: give it rows, --file or --name", glyph->slot);

	for (unsigned int y = 0; y < glyph->height; y++) {
		for (int x = TEXTLCD_GLYPH_WIDTH - 1; x >= 0; x--)
			putchar(glyph->rows[y] >> x & 1 ? '#' : '.');
		putchar('\n');
	}
}

static void list_names(char **args)
{
	count_operands(args, 0, 0);
	for (unsigned int i = 0; glyph_name(i); i++)
		puts(glyph_name(i));
}

static void change_glyph(char **args)
{
	const char *file = take_option(args, "--file"), *name = take_option(args, "--name");
	const char *encoding = take_option(args, "--encoding");
	bool release = take_flag(args, "--release");
	bool rows = count_operands(args, 1, INT_MAX) > 1;
	struct textlcd_glyph glyph = { .slot = parse_number(args[0], "SLOT") };

	if (glyph.slot >= TEXTLCD_GLYPH_SLOTS)
		wrong_usage("SLOT must be from 0 to 7, not %u", glyph.slot);
	if (rows + !!file + !!name + release > 1)
		wrong_usage("choose one of rows, --file, --name and --release");

	if (rows) {
		from_arguments(&glyph, args + 1, encoding);
	} else if (file) {
		from_file(&glyph, file, encoding);
	} else if (name) {
		from_name(&glyph, name);
	} else if (!release) {
		print_glyph(&glyph);
		return;
	}

	device_open(true);
	if (glyph.height == TEXTLCD_GLYPH_HEIGHT_TALL && !(device_modes() & TEXTLCD_MODE_TALL_FONT))
		fail("a glyph has 8 rows; for 11, first run 'lcdctl set lines=1 font=5x10'");
	if (release)
		device_ask(TEXTLCD_RELEASE_GLYPH, &(struct textlcd_value) { glyph.slot });
	else if (!device_try(TEXTLCD_SET_GLYPH, &glyph, EINVAL))
		fail("a glyph of 11 rows goes in slot 0, 2, 4 or 6");
}

void command_glyph(char **args)
{
	if (take_flag(args, "--list"))
		list_names(args);
	else
		change_glyph(args);
}
