// SPDX-License-Identifier: GPL-2.0
/*
 * Who else has a display's GPIO lines, and whether they are safe
 */
#include <errno.h>
#include <string.h>

#include "board/displays.h"
#include "doctor/lines.h"
#include "doctor/pins.h"
#include "doctor/report.h"

#define MOST_GROUPS	16
#define MOST_PINS	64
#define LAST_PULLED_UP	8	/* a Pi pulls up the GPIOs to this one at reset */

static bool stock_driver_has(const struct wire *ours)
{
	struct wiring stock;

	for (char **node = all_nodes(); *node; node++) {
		if (!is_compatible(*node, STOCK_COMPATIBLE))
			continue;
		read_wiring(&stock, *node, BY_GPIO);
		for (const struct wire *wire = stock.wires; *wire->name; wire++)
			if (wire->offset == ours->offset && !strcmp(wire->chip, ours->chip))
				return true;
	}
	return false;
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

/* For a display that is not bound, and so holds none itself */
void check_holders(const struct wiring *wiring)
{
	unsigned int before = problems;
	char holder[64];

	for (const struct wire *wire = wiring->wires; *wire->name; wire++) {
		if (!*wire->chip)
			return;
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
	if (wiring->count && problems == before)
		report(GOOD, "nothing else holds its lines");
}

/* A Pi 5's tree names pins, and the others' number them. */
static bool names_pin(const char *group, unsigned int pin)
{
	__u32 pins[MOST_PINS];
	size_t count = read_cells(group, "brcm,pins", pins, MOST_PINS);

	while (count--)
		if (pins[count] == pin)
			return true;
	return lists_string(group, "pins", text_of("gpio%u", pin));
}

static bool group_has(const char *group, const struct wire *wire)
{
	if (!*group || strcmp(parent_of(group), wire->chip_node))
		return false;
	for (char **part = paths_like("%s/*/", group); *part; part++)
		if (names_pin(*part, wire->offset))
			return true;
	return names_pin(group, wire->offset);
}

static bool is_named(const char *node, const char *name)
{
	return strcspn(basename(node), "@") == strlen(name) &&
	       !strncmp(basename(node), name, strlen(name));
}

static const char *function_of(const char *node)
{
	if (!exists("%s/pinctrl-0", node) || !is_enabled(node))
		return NULL;
	if (is_named(node, "pwm") || exists("%s/pwms", node))
		return "PWM";
	return is_named(node, "i2s") ? "I2S" : NULL;
}

/* The driver refuses such a pin, but cannot see an overlay that was loaded after it. */
void check_pinmux(const struct wiring *wiring)
{
	__u32 groups[MOST_GROUPS];

	for (char **node = all_nodes(); *node; node++) {
		const char *function = function_of(*node);
		size_t count = function ? read_cells(*node, "pinctrl-0", groups, MOST_GROUPS) : 0;

		while (count--) {
			const char *group = node_with_phandle(groups[count]);

			for (const struct wire *wire = wiring->wires; *wire->name; wire++)
				if (group_has(group, wire))
					report(BAD,
					       "%s is GPIO %u, which %s uses for %s: change pin_%s",
					       wire->name, wire->offset, basename(*node), function,
					       wire->name);
		}
	}
}

/* No program can tell a module's voltage, or see a level shifter. */
void check_rw(const struct wiring *wiring)
{
	const struct wire *rw = wire_named(wiring, "rw");

	if (!rw || rw->expander)
		return;
	report(RISKY, "R/W is on GPIO %u: a 5 V module with no level shifter can destroy the Pi",
	       rw->offset);
	remedy("Before the driver starts, the module pulls R/W up and may drive the data lines.");
	for (const struct wire *wire = wiring->wires; *wire->name; wire++)
		if (!strncmp(wire->name, "en", 2) && wire->offset <= LAST_PULLED_UP)
			remedy("It will do so at every boot, since the Pi pulls up %s, GPIO %u.",
			       wire->name, wire->offset);
	remedy("Unless you have a shifter or a 3.3 V module, ground R/W and remove pin_rw.");
}
