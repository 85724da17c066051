// SPDX-License-Identifier: GPL-2.0
/*
 * The open /dev/lcdN: requests to it, which go to the screen that the command works on
 *
 * A named screen is made by its first use, and a command that is refused must leave none behind.
 * So the file stays on the shared screen until the first request that needs the named one.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "charset/unicode.h"
#include "core/device.h"

const char *device_path = "/dev/lcd0";
struct textlcd_info device_info;
int device_fd = -1;
struct textlcd_named_screen device_screen;

static bool ignores_default_screen;
static bool needs_new_file;
static bool opened_to_change;
static bool is_inherited;	/* device_fd is an open file of our caller's */
static bool is_on_named_screen;

/* Exit with a message for @error, which a call on the open display has returned. */
void device_give_up(int error)
{
	if (error == ENODEV)
		fail("%s has gone: its driver was unbound", device_path);
	if (error == ENOSPC)
		fail("%s has %d screens already: 'lcdctl screen' says whose", device_path,
		     TEXTLCD_MAX_SCREENS);
	if (error == EBADF && is_inherited)
		fail("%s is not open for %s", device_path,
		     opened_to_change ? "writing" : "reading");
	if (error == EIO || error == ENXIO || error == EREMOTEIO || error == ETIMEDOUT)
		fail("%s does not answer (%s). The text is kept; check the wiring", device_path,
		     strerror(error));
	fail("%s: %s", device_path, strerror(error));
}

/* Work on the screen @name. If that is no valid name, exit with a usage error about @source. */
void device_choose_screen(const char *name, const char *source)
{
	size_t length = strlen(name);

	if (!length || length >= TEXTLCD_NAME_SIZE ||
	    strspn(name, TEXTLCD_NAME_CHARACTERS) != length)
		wrong_usage("%s must be 1 to %d ASCII letters, digits, '-', '_' or '.', not '%s'",
			    source, TEXTLCD_NAME_SIZE - 1, name);
	memcpy(device_screen.name, name, length + 1);
}

/* Have device_open() take no notice of TEXTLCD_SCREEN. */
void device_ignore_default_screen(void)
{
	ignores_default_screen = true;
}

/* Have device_open() open even /dev/fd/N anew, since the file is to get a screen of its own. */
void device_need_new_file(void)
{
	needs_new_file = true;
}

/* Return: whether a name, or a descriptor of the caller's, says which screen is meant. */
bool device_has_chosen_screen(void)
{
	return *device_screen.name || is_inherited;
}

/* Return: N if device_path is /dev/fd/N or /proc/self/fd/N, and otherwise -1. */
static int descriptor_in_path(void)
{
	int fd, end = 0;

	if (sscanf(device_path, "/dev/fd/%9d%n", &fd, &end) != 1 &&
	    sscanf(device_path, "/proc/self/fd/%9d%n", &fd, &end) != 1)
		return -1;
	return device_path[end] ? -1 : fd;
}

static int open_anew(void)
{
	int fd = open(device_path, (opened_to_change ? O_RDWR : O_RDONLY) | O_NONBLOCK | O_NOCTTY);

	if (fd < 0 && errno == EACCES && opened_to_change)
		return open(device_path, O_WRONLY | O_NONBLOCK | O_NOCTTY);
	return fd;
}

/*
 * Open device_path, and fill in device_info. With @to_change, open it for writing too.
 *
 * Opening /dev/fd/N would give a new file, on the shared screen, so that descriptor is copied
 * instead. But the caller's file must never be moved to another screen.
 */
void device_open(bool to_change)
{
	const char *default_screen = ignores_default_screen ? NULL : getenv("TEXTLCD_SCREEN");
	int inherited = descriptor_in_path();

	opened_to_change = to_change;
	is_inherited = inherited >= 0 && !needs_new_file && !*device_screen.name;
	if (default_screen && *default_screen && !device_has_chosen_screen())
		device_choose_screen(default_screen, "TEXTLCD_SCREEN");

	device_fd = is_inherited ? dup(inherited) : open_anew();
	if (device_fd < 0 && is_inherited)
		fail("%s is not open. Was it passed on to lcdctl, without close-on-exec?",
		     device_path);
	if (device_fd < 0)
		fail("%s", explain_open_error(device_path, errno));
	if (ioctl(device_fd, TEXTLCD_GET_INFO, &device_info))
		fail("%s", explain_open_error(device_path, ENOTTY));
}

/* Exit with a message that the display has no screen of the chosen name. */
void device_no_such_screen(void)
{
	fail("%s has no screen named '%s': 'lcdctl screen' lists them", device_path,
	     device_screen.name);
}

/* Move the file to the named screen, make that if need be, and give it device_screen's settings. */
void device_configure_screen(void)
{
	device_need_abi(4, "a named screen");
	is_on_named_screen = !ioctl(device_fd, TEXTLCD_USE_SCREEN, &device_screen);
	if (is_on_named_screen)
		return;
	if (errno == ENODATA)
		device_no_such_screen();
	if (errno == ENOSPC)
		fail("%s has %d named screens already: 'lcdctl screen NAME --close' makes room",
		     device_path, TEXTLCD_MAX_NAMES);
	device_give_up(errno);
}

/*
 * Move the file to the named screen, if one was chosen and that is not done yet. The settings in
 * device_screen are left for later, since they must not apply to the screen's old text. But if
 * the display is full, the priority is what may let a new screen in.
 */
void device_use_screen(void)
{
	struct textlcd_named_screen name_only = device_screen;

	if (!*device_screen.name || is_on_named_screen)
		return;
	name_only.mask = 0;
	is_on_named_screen = !ioctl(device_fd, TEXTLCD_USE_SCREEN, &name_only);
	if (!is_on_named_screen)
		device_configure_screen();
}

/* Return: whether @request reads or edits one screen, and not the display as a whole. */
static bool concerns_a_screen(unsigned long request)
{
	static const unsigned long requests[] = {
		TEXTLCD_PUT_CELLS, TEXTLCD_CLEAR, TEXTLCD_HOME, TEXTLCD_GET_CURSOR,
		TEXTLCD_SET_CURSOR, TEXTLCD_GET_SHIFT, TEXTLCD_SHIFT, TEXTLCD_GET_GLYPH,
		TEXTLCD_SET_GLYPH, TEXTLCD_RELEASE_GLYPH,
	};

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++)
		if (request == requests[i])
			return true;
	return false;
}

/* Make an ioctl. Return: true if it worked, or false if it failed with @expected_error. */
bool device_try(unsigned long request, void *argument, int expected_error)
{
	if (concerns_a_screen(request))
		device_use_screen();
	if (!ioctl(device_fd, request, argument))
		return true;
	if (errno != expected_error)
		device_give_up(errno);
	return false;
}

/* Make an ioctl that has to work. */
void device_ask(unsigned long request, void *argument)
{
	device_try(request, argument, 0);
}

/* Exit unless the driver's ABI is @version or later. @what is the feature that needs it. */
void device_need_abi(unsigned int version, const char *what)
{
	if (device_info.abi_version < version)
		fail("%s needs a newer driver (this has ABI %u): install it, and reboot", what,
		     device_info.abi_version);
}

/* Write all of @bytes to the display. */
void device_write(const char *bytes, size_t count)
{
	for (ssize_t written; count; bytes += written, count -= written) {
		device_use_screen();
		written = write(device_fd, bytes, count);
		if (written < 0)
			device_give_up(errno);
	}
}

/* If the command has changed the display, wait until the glass shows the change. */
void device_finish(void)
{
	if (opened_to_change && fsync(device_fd))
		device_give_up(errno);
}

/* Exit unless that cell is on the screen. */
void device_check_position(unsigned int row, unsigned int column)
{
	if (row >= device_info.rows || column >= device_info.columns)
		fail("%s %u is off the %ux%u screen: rows are 0 to %u, columns 0 to %u",
		     row >= device_info.rows ? "row" : "column",
		     row >= device_info.rows ? row : column, device_info.columns, device_info.rows,
		     device_info.rows - 1, device_info.columns - 1);
}

/* Get screen @index from the top. Return: false after the last, or if the driver is too old. */
bool get_screen(int fd, unsigned int index, struct textlcd_screen_info *screen)
{
	*screen = (struct textlcd_screen_info) { .index = index };
	return !ioctl(fd, TEXTLCD_GET_SCREEN, screen);
}

/* Describe the chosen named screen, without making it. Return: false if it does not exist. */
bool device_find_screen(struct textlcd_screen_info *screen)
{
	for (unsigned int i = 0; get_screen(device_fd, i, screen); i++)
		if (!strcmp(screen->name, device_screen.name))
			return true;
	return false;
}

/*
 * Return: the TEXTLCD_MODE_* flags that are on. For a named screen that the command has yet to
 * make, these are the ones that it will start with.
 */
unsigned int device_modes(void)
{
	struct textlcd_screen_info screen;
	struct textlcd_modes modes;

	if (!opened_to_change)
		device_use_screen();
	device_ask(TEXTLCD_GET_MODES, &modes);
	if (!*device_screen.name || is_on_named_screen)
		return modes.bits;

	if (device_find_screen(&screen))
		return screen.modes;
	return (modes.bits & DISPLAY_WIDE_MODES) | TEXTLCD_MODE_DISPLAY | TEXTLCD_MODE_WRAP |
	       TEXTLCD_MODE_SCROLL;
}

/*
 * Read the screen of @fd into @cells, a code point for each. Cells that are off the screen, or
 * that cannot be read, are 0.
 */
void read_back(int fd, u32 cells[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLUMNS])
{
	u8 bytes[1024], *at = bytes;
	ssize_t left = pread(fd, bytes, sizeof(bytes), 0);
	unsigned int row = 0, column = 0;
	u32 ch, parts[TEXTLCD_TEXT_MAX_CELLS];
	int length;

	memset(cells, 0, TEXTLCD_MAX_ROWS * sizeof(*cells));
	for (; left > 0 && row < TEXTLCD_MAX_ROWS; at += length, left -= length) {
		int count;

		length = textlcd_utf8_read(at, left, &ch);
		if (length < 0)
			return;
		count = textlcd_text_feed(&(struct textlcd_text) { }, ch, parts);
		for (int i = 0; i < count && column < TEXTLCD_MAX_COLUMNS; i++)
			cells[row][column++] = parts[i];
		if (ch == '\n') {
			row++;
			column = 0;
		}
	}
}
