// SPDX-License-Identifier: GPL-2.0
/*
 * A pop-up on a mock of a named screen, which a newer pop-up takes over at the worst moment:
 * as soon as the lock allows, after the older one has read the screen back
 */
#include <fcntl.h>
#include <stdarg.h>

#include "core/commands.h"
#include "core/device.h"
#include "mock_device.h"

/* Last, since it has macros of the same names unless they are there already */
#include <kselftest_harness.h>

#define COLUMNS		8
#define NEWER_TEXT	"Newer   "

static bool is_locked, has_been_read, newer_has_drawn;

static void let_newer_draw(void)
{
	if (!has_been_read || is_locked || newer_has_drawn)
		return;
	wmemcpy(mock.cells, L"" NEWER_TEXT, COLUMNS);
	newer_has_drawn = true;
}

static void note_read(void)
{
	has_been_read = true;
	let_newer_draw();
}

struct mock_device mock = { .info = { TEXTLCD_ABI_VERSION, COLUMNS, 1 }, .after_read = note_read };

int fcntl(int fd, int command, ...)
{
	va_list list;

	va_start(list, command);
	if (command == F_OFD_SETLK)
		is_locked = va_arg(list, struct flock *)->l_type != F_UNLCK;
	va_end(list);
	let_newer_draw();
	return 0;
}

static void show_two_pages(char *seconds)
{
	device_path = "/dev/null";
	device_choose_screen("alert", "-s");
	command_popup((char *[]) { "--for", seconds, "Older message", NULL });
}

TEST(its_end_does_not_clear_a_newer_popup)
{
	show_two_pages("0.1");
	EXPECT_STREQ(NEWER_TEXT, mock_row(0));
}

TEST(its_next_page_does_not_overwrite_a_newer_popup)
{
	show_two_pages("1.5");
	EXPECT_STREQ(NEWER_TEXT, mock_row(0));
}

TEST_HARNESS_MAIN
