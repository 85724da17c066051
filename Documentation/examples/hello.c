// SPDX-License-Identifier: GPL-2.0
/* cc hello.c && ./a.out /dev/lcd0 */
#include <err.h>
#include <fcntl.h>
#include <linux/textlcd.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/lcd0";
	struct textlcd_glyph heart = {
		.slot = 1,
		.height = TEXTLCD_GLYPH_HEIGHT,
		.rows = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 },
	};
	struct textlcd_cursor cursor = { .style = TEXTLCD_CURSOR_BLINK };
	struct textlcd_info info;
	int fd = open(path, O_WRONLY);

	if (fd < 0 || ioctl(fd, TEXTLCD_GET_INFO, &info))
		err(1, "%s", path);

	cursor.row = info.rows - 1;
	if (ioctl(fd, TEXTLCD_SET_GLYPH, &heart) ||
	    dprintf(fd, "\fI \001 %ux%u", info.columns, info.rows) < 0 ||
	    ioctl(fd, TEXTLCD_SET_CURSOR, &cursor) ||
	    fsync(fd))
		err(1, "%s", path);
	return 0;
}
