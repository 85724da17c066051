// SPDX-License-Identifier: GPL-2.0
/*
 * Why a display cannot be opened, and what to do about it
 */
#include <errno.h>
#include <grp.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/device.h"

/* Not getgrgid(): that loads libraries, which a static build may not find. */
static const char *group_name(gid_t gid)
{
	FILE *file = fopen("/etc/group", "r");
	static char number[16];
	struct group *group;

	snprintf(number, sizeof(number), "%u", gid);
	if (!file)
		return number;
	do
		group = fgetgrent(file);
	while (group && group->gr_gid != gid);
	fclose(file);
	return group ? group->gr_name : number;
}

/* Tell whether the driver has a display that should be at @path. */
static bool driver_has(const char *path)
{
	char folder[PATH_MAX];

	if (strncmp(path, "/dev/lcd", strlen("/dev/lcd")))
		return false;
	snprintf(folder, sizeof(folder), "/sys/class/textlcd/%s", path + strlen("/dev/"));
	return !access(folder, F_OK);
}

/* Return: why @path could not be opened, and what to do. It is valid until the next call. */
char *explain_open_error(const char *path, int error)
{
	static char text[512];
	const char *group = NULL;
	struct stat status;
	bool found = !stat(path, &status);

	if (error == EACCES && found && status.st_gid && status.st_mode & 0020)
		group = group_name(status.st_gid);

	if (error == ENOENT && *path != '/')
		snprintf(text, sizeof(text),
			 "%s does not exist: give a path, as in -d /dev/lcd0. If -d is text, put -- first",
			 path);
	else if (error == ENOENT && driver_has(path))
		snprintf(text, sizeof(text),
			 "%s is not here, though the driver has made it. In a container, pass it in, as with --device %s",
			 path, path);
	else if (error == ENOENT)
		snprintf(text, sizeof(text),
			 "%s does not exist. Is the overlay loaded? 'lcdctl doctor' finds out",
			 path);
	else if (found && S_ISREG(status.st_mode) && !strncmp(path, "/dev/lcd", strlen("/dev/lcd")))
		snprintf(text, sizeof(text),
			 "%s is an ordinary file, written before the driver came. Run 'sudo rm %s', and reboot",
			 path, path);
	else if (error == ENOTTY)
		snprintf(text, sizeof(text),
			 "%s is not a textlcd display. 'lcdctl doctor' lists those that are", path);
	else if (group)
		snprintf(text, sizeof(text),
			 "%s is for the group %s. Run 'sudo usermod -aG %s $USER', and log in again",
			 path, group, group);
	else if (error == EACCES)
		snprintf(text, sizeof(text),
			 "%s is for root. Use sudo, or install the udev rule that gives it to the group video",
			 path);
	else
		snprintf(text, sizeof(text), "%s: %s", path, strerror(error));
	return text;
}
