// SPDX-License-Identifier: GPL-2.0
/*
 * A display's wiring, from its node in the device tree
 */
#include <string.h>

#include "board/wiring.h"

#define CELLS_PER_LINE	3	/* the chip's phandle, the offset, the flags */
#define DB0_MODULE_PIN	7
#define DATA_LINES	8

/* By GPIO number, on every Pi with 40 pins */
static const unsigned char header_pins[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

/*
 * In the order in which it is safe to drive them low. @usual has the pins of a
 * backpack with no node, and of the plate's port B, as digits.
 */
static const struct group {
	const char *name, *gpios, *pins;
	unsigned int most, module_pin;
	const char *usual[BY_OWN_PORT];
} groups[] = {
	{ "en", "enable-gpios", "enable-pins", 2, 6, { [BY_PCF8574] = "2", "2", "5" } },
	{ "rw", "rw-gpios", "rw-pin", 1, 5, { [BY_PCF8574] = "1", "", "6" } },
	{ "rs", "rs-gpios", "rs-pin", 1, 4, { [BY_PCF8574] = "0", "1", "7" } },
	{ "d", "data-gpios", "data-pins", DATA_LINES, 0,
	  { [BY_PCF8574] = "4567", "3456", "4321" } },
	{ "bl", "backlight-gpios", "backlight-pin", 1, 0, { [BY_PCF8574] = "3", "7", "" } },
};

static const char *chip_of(const char *node)
{
	for (char **chip = paths_like("/sys/bus/gpio/devices/*"); *chip; chip++)
		if (*node && !strcmp(node_of(*chip), node))
			return text_of("/dev/%s", basename(*chip));
	return "";
}

static size_t read_gpios(const char *node, const struct group *group, struct wire *wires)
{
	__u32 cells[DATA_LINES * CELLS_PER_LINE], *line = cells;
	size_t count = read_cells(node, group->gpios, cells, group->most * CELLS_PER_LINE);

	count /= CELLS_PER_LINE;
	for (size_t i = 0; i < count; i++, line += CELLS_PER_LINE) {
		bool same_chip = i && line[0] == cells[0];

		wires[i] = same_chip ? wires[0] : (struct wire) { };
		wires[i].offset = line[1];
		wires[i].active_low = line[2] & 1;
		if (same_chip)
			continue;
		wires[i].chip_node = node_with_phandle(line[0]);
		wires[i].chip = chip_of(wires[i].chip_node);
		wires[i].expander = strstr(device_of(wires[i].chip_node), "/i2c/");
	}
	return count;
}

static size_t read_pins(const char *node, enum link link, const struct group *group,
			struct wire *wires)
{
	__u32 pins[DATA_LINES];
	unsigned int port_b = link == BY_PLATE ? PORT_PINS : 0;
	size_t count = port_b ? 0 : read_cells(node, group->pins, pins, group->most);

	for (const char *digit = group->usual[link]; (!*node || port_b) && *digit; digit++)
		pins[count++] = port_b + *digit - '0';
	for (size_t i = 0; i < count; i++)
		wires[i] = (struct wire) {
			.chip_node = "",
			.chip = "",
			.offset = pins[i],
			.active_low = *node && !strcmp(group->name, "bl") &&
				      exists("%s/backlight-active-low", node),
			.expander = true,
		};
	return count;
}

static void name_wire(struct wire *wire, const struct group *group, size_t index, size_t count)
{
	unsigned int bit = DATA_LINES - count + index;

	if (group->most == DATA_LINES) {
		snprintf(wire->name, sizeof(wire->name), "d%c", '0' + bit);
		wire->module_pin = DB0_MODULE_PIN + bit;
	} else {
		snprintf(wire->name, sizeof(wire->name), "%s%s", group->name, index ? "2" : "");
		wire->module_pin = index ? 0 : group->module_pin;
	}
}

void read_wiring(struct wiring *wiring, const char *node, enum link link)
{
	memset(wiring, 0, sizeof(*wiring));
	for (size_t i = 0; link != BY_OWN_PORT && i < ARRAY_SIZE(groups); i++) {
		struct wire *wires = wiring->wires + wiring->count;
		size_t count = link == BY_GPIO ? read_gpios(node, &groups[i], wires) :
						 read_pins(node, link, &groups[i], wires);

		for (size_t n = 0; n < count; n++)
			name_wire(&wires[n], &groups[i], n, count);
		wiring->count += count;
	}
}

const struct wire *wire_named(const struct wiring *wiring, const char *name)
{
	for (const struct wire *wire = wiring->wires; *wire->name; wire++)
		if (!strcmp(wire->name, name))
			return wire;
	return NULL;
}

void print_wiring(const struct wiring *wiring)
{
	for (const struct wire *wire = wiring->wires; *wire->name; wire++) {
		printf("  %-4s", wire->name);
		if (wire->expander)
			printf("P%u of the expander", wire->offset);
		else if (!*wire->chip)
			printf("line %u of a missing chip", wire->offset);
		else if (wire->offset < ARRAY_SIZE(header_pins))
			printf("GPIO %2u, header pin %2u", wire->offset, header_pins[wire->offset]);
		else
			printf("GPIO %u, not on the header", wire->offset);

		if (!strcmp(wire->name, "bl"))
			printf(" -> the backlight's transistor");
		else if (wire->module_pin && !wire_named(wiring, "en2"))
			printf(" -> module pin %u", wire->module_pin);
		puts(wire->active_low ? " (active low)" : "");
	}
	if (wiring->count && !wire_named(wiring, "rw"))
		puts("  rw  ground");
}
