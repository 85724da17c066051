// SPDX-License-Identifier: GPL-2.0
/*
 * As much of /dev/lcdN as lcdctl's fields need, in place of the C library's ioctl() and pread()
 */
#include <errno.h>
#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "mock_device.h"

#define MOST_UTF8_BYTES	4

static int refuse(int error)
{
	errno = error;
	return -1;
}

static int get_screen(struct textlcd_screen_info *screen)
{
	if (screen->index > mock.own_screens)
		return refuse(ENODATA);
	screen->count = mock.own_screens + 1;
	if (screen->index == mock.own_screens) {
		screen->flags = TEXTLCD_SCREEN_SHARED;
		screen->glyph_slots = mock.shared_glyphs;
	}
	return 0;
}

static void put_cells(const struct textlcd_cells *put)
{
	memcpy(&mock.cells[put->row * mock.info.columns + put->column], put->cells,
	       put->count * sizeof(*mock.cells));
}

int ioctl(int fd, unsigned long request, ...)
{
	void *argument;
	va_list list;

	va_start(list, request);
	argument = va_arg(list, void *);
	va_end(list);

	if (mock.info.abi_version < 4 && _IOC_NR(request) > _IOC_NR(TEXTLCD_GET_SCREEN))
		return refuse(ENOTTY);

	switch (request) {
	case TEXTLCD_GET_INFO:
		*(struct textlcd_info *)argument = mock.info;
		return 0;
	case TEXTLCD_GET_MODES:
		*(struct textlcd_modes *)argument = (struct textlcd_modes) { .mask = ~0U };
		return 0;
	case TEXTLCD_GET_GLYPH:
		return mock.has_glyphs ? 0 : refuse(ENODATA);
	case TEXTLCD_GET_SCREEN:
		return get_screen(argument);
	case TEXTLCD_PUT_CELLS:
		put_cells(argument);
		break;
	case TEXTLCD_CLEAR:
	case TEXTLCD_OPEN_SCREEN:
		wmemset(mock.cells, ' ', TEXTLCD_MAX_CELLS);
		break;
	}
	mock.changes++;
	return 0;
}

/* Return: a row in UTF-8, up to its first cell that has no text. The next call overwrites it. */
const char *mock_row(unsigned int row)
{
	static char text[TEXTLCD_MAX_COLUMNS * MOST_UTF8_BYTES + 1];
	locale_t before = uselocale(newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL));
	wchar_t cells[TEXTLCD_MAX_COLUMNS + 1] = { };

	wmemcpy(cells, &mock.cells[row * mock.info.columns], mock.info.columns);
	wcstombs(text, cells, sizeof(text));
	freelocale(uselocale(before));
	return text;
}

/* Files other than a device are read as usual. */
ssize_t pread(int fd, void *bytes, size_t size, off_t offset)
{
	struct stat status;
	ssize_t length = 0;

	if (fstat(fd, &status) || !S_ISCHR(status.st_mode))
		return preadv(fd, &(struct iovec) { bytes, size }, 1, offset);

	for (unsigned int row = 0; row < mock.info.rows; row++)
		length += snprintf(bytes + length, size - length, "%s\n", mock_row(row));
	if (mock.after_read)
		mock.after_read();
	return length;
}
