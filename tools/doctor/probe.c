// SPDX-License-Identifier: GPL-2.0
/*
 * Why the driver is not bound, in the kernel's own words
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>

#include "doctor/probe.h"
#include "doctor/report.h"

#define DEFERRED	"/sys/kernel/debug/devices_deferred"

/* Return: what the kernel's list says that @device waits for; NULL if it is not listed. */
const char *deferral_of(const char *device)
{
	char *line, *list = read_text(DEFERRED);

	while ((line = next_line(&list)))
		if (!strcmp(strsep(&line, "\t"), basename(device)))
			return line && *line ? line : "the kernel gives no reason";
	return NULL;
}

/* The driver says why in one line, which the driver core follows with one of its own. */
static const char *last_complaint(int log, const char *name)
{
	const char *prefix = text_of(";textlcd %s: ", name), *reason = NULL;
	char record[8192];
	ssize_t got;

	while ((got = read(log, record, sizeof(record) - 1)) > 0 || (got && errno == EPIPE)) {
		const char *message;

		record[got > 0 ? got : 0] = '\0';
		message = strstr(record, prefix);
		if (!message || strstr(message, "probe with driver"))
			continue;
		message += strlen(prefix);
		reason = strncmp(message, "error ", strlen("error ")) ? NULL :
			 text_of("%.*s", (int)strcspn(message, "\n"), message);
	}
	return reason;
}

void explain_unbound(const struct display *display)
{
	const char *reason = deferral_of(display->device);
	int log;

	if (reason) {
		report(BAD, "the probe is deferred: %s", reason);
		return;
	}
	log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	if (log < 0) {
		report(BAD, "the driver is not bound: run this with sudo to learn why");
		return;
	}
	reason = last_complaint(log, display->name);
	close(log);

	if (reason) {
		report(BAD, "the probe failed: %s", reason);
		return;
	}
	report(BAD, "the driver is not bound: run 'echo %s | sudo tee %s/bind'", display->name,
	       display->driver);
	if (access(DEFERRED, R_OK))
		report(UNKNOWN, "whether its probe is deferred: that needs sudo and debugfs");
}
