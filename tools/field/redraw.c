// SPDX-License-Identifier: GPL-2.0
/*
 * Redrawing a named screen in one step, although several commands may draw on it at once
 */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "field/field.h"

/* How long to wait for another program to finish its redraw, and how often to look */
#define LOCK_WAIT_MS	100
#define LOCK_POLL_US	1000

/* Return: false if another open file has the lock. */
static bool try_lock(short type)
{
	struct flock whole_file = { .l_type = type };

	return !fcntl(device_fd, F_OFD_SETLK, &whole_file) || errno != EAGAIN;
}

/*
 * The lock keeps commands that run at once from mixing their rows. Its holder may have been
 * stopped, which must not hold up an alarm, so the wait for it is limited.
 */
void redraw_lock(void)
{
	long long deadline = clock_ms() + LOCK_WAIT_MS;

	while (!try_lock(F_WRLCK) && clock_ms() < deadline)
		usleep(LOCK_POLL_US);
}

void redraw_unlock(void)
{
	try_lock(F_UNLCK);
}

/* On a named screen, take the lock, and keep edits off the glass until redraw_end(). */
void redraw_begin(void)
{
	if (!*device_screen.name)
		return;
	device_use_screen();
	redraw_lock();
	device_ask(TEXTLCD_DEFER, &(struct textlcd_value) { TEXTLCD_MAX_DEFER_MS });
}

/* Only once: if the screen has been closed meanwhile, doing this again would make it anew. */
static void apply_pending_settings(void)
{
	if (device_screen.mask)
		device_configure_screen();
	device_screen.mask = 0;
}

/*
 * Let the glass show what has been drawn, and apply the settings that were left for later. A
 * lower priority comes before the new text and a higher one after it, so that neither the old
 * text nor the new covers, even for a moment, a screen that it should not.
 */
void redraw_end(void)
{
	struct textlcd_screen_info screen;

	if (!*device_screen.name)
		return;
	if (device_screen.mask & TEXTLCD_NAMED_PRIORITY && device_find_screen(&screen) &&
	    device_screen.priority < screen.priority)
		apply_pending_settings();
	device_ask(TEXTLCD_DEFER, &(struct textlcd_value) { 0 });
	apply_pending_settings();
	redraw_unlock();
}
