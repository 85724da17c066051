// SPDX-License-Identifier: GPL-2.0
/*
 * Whatever a program sends to the backpack in software, the display gets only valid requests.
 */
#include <assert.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>

#include "charset/unicode.h"
#include "fuzz.h"
#include "run/mirror.h"

static const struct textlcd_info displays[] = {
	{ .columns = 16, .rows = 2 }, { .columns = 20, .rows = 4, .rom = TEXTLCD_ROM_A02 },
	{ .columns = 80, .rows = 1, .rom = 99 },
	{ .columns = 40, .rows = 4, .wired = TEXTLCD_WIRED_SECOND_ENABLE },
};

static const struct textlcd_info *display;

static void check(unsigned long request, void *argument)
{
	struct textlcd_cursor *cursor = argument;
	struct textlcd_glyph *glyph = argument;
	struct textlcd_cells *put = argument;

	if (request == TEXTLCD_GET_INFO)
		memcpy(argument, display, sizeof(*display));
	if (request == TEXTLCD_SET_CURSOR)
		assert(cursor->row < display->rows && cursor->column < display->columns);
	for (int y = 0; request == TEXTLCD_SET_GLYPH && y < TEXTLCD_GLYPH_HEIGHT; y++)
		assert(glyph->slot < 8 && glyph->rows[y] < 32);
	for (unsigned int i = 0; request == TEXTLCD_PUT_CELLS && i < put->count; i++)
		assert(put->row < display->rows && put->column + i < display->columns &&
		       !textlcd_unicode_is_control(put->cells[i]));
}

int ioctl(int fd, unsigned long request, ...)
{
	va_list list;

	va_start(list, request);
	check(request, va_arg(list, void *));
	va_end(list);
	return 0;
}

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t size)
{
	struct mirror mirror = {
		.backpack.pins = { { 16, 32, 64, 128 }, { 4, 8 }, 1, 2 },
		.glass.fd = -1,
		.now = 1,
	};

	display = &displays[size % ARRAY_SIZE(displays)];
	mirror_start(&mirror);
	for (size_t i = 0; i < size; i++) {
		mirror_write(&mirror, bytes[i]);
		assert(!(backpack_read(&mirror.backpack) & ~bytes[i]));
		mirror.now += bytes[i] == 0xff ? 100 : 0;
		if (bytes[i] >= 0xfe)
			mirror_update(&mirror);
	}

	/* An idle program must let the helper sleep. */
	mirror.now += 500;
	mirror_update(&mirror);
	assert(!mirror_update(&mirror));
	return 0;
}
