// SPDX-License-Identifier: GPL-2.0
/*
 * A display and a clock for lcdctl on the host, loaded with LD_PRELOAD
 *
 * The screen is $MOCK_COLUMNS by $MOCK_ROWS, and starts full of dots. Each time that lcdctl waits,
 * and when it ends, this writes a frame to standard output, in 32-bit words: the milliseconds of
 * the wait or 0, and then the cells. No wait takes any time. After $MOCK_FRAMES, lcdctl is ended.
 */
#include <linux/poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "../host/mock_device.h"

struct mock_device mock = { .info.abi_version = TEXTLCD_ABI_VERSION };
static long long now_ms = 1000;
static int frames_left;

__attribute__((constructor)) static void start(void)
{
	mock.info.columns = atoi(getenv("MOCK_COLUMNS"));
	mock.info.rows = atoi(getenv("MOCK_ROWS"));
	frames_left = atoi(getenv("MOCK_FRAMES"));
	mock.has_glyphs = getenv("MOCK_HAS_GLYPHS");
	wmemset(mock.cells, '.', TEXTLCD_MAX_CELLS);
}

static void write_frame(int wait_ms)
{
	fwrite(&wait_ms, sizeof(wait_ms), 1, stdout);
	fwrite(mock.cells, sizeof(*mock.cells), mock.info.columns * mock.info.rows, stdout);
	fflush(stdout);
	if (!--frames_left)
		_exit(0);
}

__attribute__((destructor)) static void end(void)
{
	write_frame(0);
}

int fsync(int fd)
{
	return 0;
}

/* The standard streams are always ready, so only a wait without them is a frame. */
int poll(struct pollfd *events, unsigned long count, int wait_ms)
{
	int ready = 0;

	for (unsigned long i = 0; i < count; i++) {
		bool is_stream = events[i].fd >= STDIN_FILENO && events[i].fd <= STDERR_FILENO;

		events[i].revents = is_stream ? events[i].events : 0;
		ready += is_stream;
	}
	if (ready)
		return ready;

	write_frame(wait_ms < 0 ? 0 : wait_ms);
	if (wait_ms < 0)
		_exit(0);
	now_ms += wait_ms;
	return 0;
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
	*time = (struct timespec) { now_ms / 1000, now_ms % 1000 * 1000000 };
	return 0;
}
