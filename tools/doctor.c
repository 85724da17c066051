// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor: why is my screen blank?
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "wiring.h"

#define OURS	"hit,hd44780u"
#define STOCK	"hit,hd44780"

enum verdict { GOOD, UNKNOWN, BAD };

static unsigned int problems;

static __printf(2, 3) void report(enum verdict verdict, const char *format, ...)
{
	static const char * const labels[] = { "ok", "unknown", "PROBLEM" };
	va_list list;

	problems += verdict == BAD;
	printf("%-8s ", labels[verdict]);
	va_start(list, format);
	vprintf(format, list);
	va_end(list);
	putchar('\n');
}

static bool is_installed(const char *release)
{
	FILE *modules = fopen(path_of("/lib/modules/%s/modules.dep", release), "r");
	bool found = false;
	char line[1024];

	while (modules && !found && fgets(line, sizeof(line), modules))
		found = strstr(line, "/textlcd.ko");
	if (modules)
		fclose(modules);
	return found;
}

static bool check_module(void)
{
	bool loaded = exists(DRIVER);
	struct utsname system;

	uname(&system);
	if (loaded)
		report(GOOD, "the module is loaded");
	else if (is_installed(system.release))
		report(BAD, "the module is built but not loaded: run 'sudo modprobe textlcd'");
	else
		report(BAD,
		       "the module is not built for Linux %s: install its headers, and run 'sudo dkms autoinstall'",
		       system.release);
	return loaded;
}

/* The driver says why in one line, which the driver core follows with one of its own. */
static void explain_unbound(const char *node)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char prefix[300], record[8192], reason[512] = "";
	ssize_t got;

	if (log < 0) {
		report(BAD, "the driver is not bound: run this with sudo to learn why");
		return;
	}
	snprintf(prefix, sizeof(prefix), ";textlcd %s: ", node);
	while ((got = read(log, record, sizeof(record) - 1)) > 0 || (got && errno == EPIPE)) {
		const char *message;

		record[got > 0 ? got : 0] = '\0';
		message = strstr(record, prefix);
		if (message && !strstr(message, "probe with driver"))
			sscanf(message + strlen(prefix), "%511[^\n]", reason);
	}
	close(log);

	if (*reason)
		report(BAD, "the probe failed: %s", reason);
	else
		report(BAD, "the driver is not bound: run 'echo %s | sudo tee " DRIVER "/bind'",
		       node);
}

static bool stock_driver_has(const struct wire *wire)
{
	bool found = false;
	glob_t nodes = { };

	glob(PLATFORM "/*", 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		const char *node = basename(nodes.gl_pathv[i]);
		struct wire wires[MAX_WIRES];
		size_t count = is_compatible(node, STOCK) ? read_wiring(node, wires) : 0;

		while (count--)
			found |= wires[count].offset == wire->offset &&
				 !strcmp(wires[count].chip, wire->chip);
	}
	globfree(&nodes);
	return found;
}

static void explain_no_holder(const struct wire *wire)
{
	if (errno == EINVAL)
		report(BAD, "there is no line %u: correct pin_%s", wire->offset, wire->name);
	else if (errno == EOPNOTSUPP)
		report(UNKNOWN, "who holds its lines: build lcdctl with libgpiod%s",
		       LIBGPIOD ? " 2 for this kernel" : "-dev installed");
	else
		report(UNKNOWN, "who holds its lines: %s", strerror(errno));
}

static void check_lines(const struct wire *wires, size_t count)
{
	unsigned int before = problems;
	char holder[64];

	for (const struct wire *wire = wires; wire < wires + count; wire++) {
		if (!*wire->chip) {
			report(BAD,
			       "its GPIO chip is missing. For a backpack, check SDA, SCL and addr=; 'i2cdetect -y 1' shows the address");
			return;
		}
		if (!line_holder(wire, holder, sizeof(holder))) {
			explain_no_holder(wire);
			return;
		}
		if (*holder && stock_driver_has(wire))
			report(BAD,
			       "the stock hd44780 driver holds %s (line %u): remove its dtoverlay line",
			       wire->name, wire->offset);
		else if (!strcmp(holder, "shared"))
			report(BAD, "the device tree gives line %u two uses: change pin_%s",
			       wire->offset, wire->name);
		else if (*holder)
			report(BAD, "'%s' holds %s (line %u): stop that, or choose another pin",
			       holder, wire->name, wire->offset);
	}
	if (problems == before)
		report(GOOD, "nothing else holds its lines");
}

static void check_device(const char *name)
{
	const char *path = path_of("/dev/%s", name);
	int fd = open(path, O_RDWR);
	struct textlcd_modes modes;
	struct textlcd_info info;

	if (fd < 0 || ioctl(fd, TEXTLCD_GET_INFO, &info) || ioctl(fd, TEXTLCD_GET_MODES, &modes)) {
		report(BAD, "%s", explain_open_error(path, errno));
	} else {
		report(GOOD, "%s can be opened, and is %ux%u", path, info.columns, info.rows);
		if (info.bus_errors)
			report(BAD, "bus errors: %u. Look for a loose wire", info.bus_errors);
		else
			report(GOOD, "no bus errors");
		if (!(modes.bits & TEXTLCD_MODE_DISPLAY))
			report(BAD, "the display is off: run 'lcdctl -d %s display on'", path);
		if (modes.mask & ~modes.bits & TEXTLCD_MODE_BACKLIGHT)
			report(BAD, "the backlight is off: run 'lcdctl -d %s backlight on'", path);
	}
	if (fd >= 0)
		close(fd);
}

static void check_node(const char *node, bool loaded)
{
	struct wire wires[MAX_WIRES];
	size_t count = read_wiring(node, wires);
	glob_t device = { };

	putchar('\n');
	report(GOOD, "the overlay was applied, as %s", node);
	if (!glob(path_of(PLATFORM "/%s/textlcd/lcd*", node), 0, NULL, &device)) {
		report(GOOD, "the driver is bound, and has its lines");
		check_device(basename(device.gl_pathv[0]));
	} else {
		if (loaded)
			explain_unbound(node);
		check_lines(wires, count);
	}
	globfree(&device);
	puts("\nThe wiring should be:");
	print_wiring(wires, count);
}

static void advise(void)
{
	puts("\nCheck by eye:\n"
	     "  1. Contrast. Turn the potentiometer on module pin 3 from end to end.\n"
	     "     Unconnected or set wrongly, it hides everything.\n"
	     "  2. Power: ground on module pin 1, 5 V on pin 2.\n"
	     "  3. R/W, module pin 5, must never be open.\n"
	     "  4. A row of solid blocks means power and contrast are right, but no\n"
	     "     instruction arrives. Measure each line with 'lcdctl doctor --drive LINE'.\n"
	     "  5. Backlight. Makers swap pins 15 and 16, and white-on-blue glass shows\n"
	     "     nothing without light.");
}

static void keep(glob_t *nodes, size_t from, size_t to)
{
	char *path = nodes->gl_pathv[from];

	nodes->gl_pathv[from] = nodes->gl_pathv[to];
	nodes->gl_pathv[to] = memmove(path, basename(path), strlen(basename(path)) + 1);
}

/* Move to the front of @nodes the names of our nodes, or only of @wanted. Return: how many. */
static size_t find_nodes(glob_t *nodes, const char *wanted, bool *stock)
{
	size_t count = 0;

	glob(PLATFORM "/*", 0, NULL, nodes);
	for (size_t i = 0; i < nodes->gl_pathc; i++) {
		const char *node = basename(nodes->gl_pathv[i]);

		*stock |= is_compatible(node, STOCK);
		if (is_compatible(node, OURS) && (!wanted || !strcmp(node, wanted)))
			keep(nodes, i, count++);
	}
	if (wanted && !count)
		fail("no display's node is named '%s': 'lcdctl doctor' lists them", wanted);
	return count;
}

static void examine(char **nodes, size_t count, bool stock)
{
	bool loaded = check_module();

	if (!count && stock)
		report(BAD,
		       "the overlay was not applied, but the stock driver's was: in config.txt, change hd44780-lcd to textlcd, or hd44780-i2c-lcd to textlcd-i2c");
	else if (!count)
		report(BAD,
		       "the overlay was not applied: add dtoverlay=textlcd to /boot/firmware/config.txt, and reboot");
	for (size_t i = 0; i < count; i++)
		check_node(nodes[i], loaded);
	advise();
	if (problems)
		fail("problems found: %u", problems);
}

void command_doctor(char **args)
{
	const char *drive = take_option(args, "--drive");
	glob_t nodes = { };
	bool stock = false;
	size_t count;

	count_operands(args, 0, 1);
	count = find_nodes(&nodes, *args, &stock);
	if (!drive)
		examine(nodes.gl_pathv, count, stock);
	else if (count == 1)
		drive_wire(nodes.gl_pathv[0], drive);
	else
		fail("--drive needs one display, not %zu: name a node that 'lcdctl doctor' lists",
		     count);
	globfree(&nodes);
}
