// SPDX-License-Identifier: GPL-2.0
/*
 * A display's wiring, from its node in the device tree
 */
#include <endian.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "wiring.h"

#define CELLS_PER_LINE	3	/* the chip's phandle, the offset, the flags */
#define DB0_MODULE_PIN	7

/* By GPIO number, on every Pi with 40 pins */
static const unsigned char header_pins[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

const char *path_of(const char *format, ...)
{
	static char path[PATH_MAX];
	va_list list;

	va_start(list, format);
	vsnprintf(path, sizeof(path), format, list);
	va_end(list);
	return path;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Return: how many bytes were read; 0 if there is no such file. */
static size_t read_file(const char *path, void *buffer, size_t size)
{
	FILE *file = fopen(path, "r");

	if (!file)
		return 0;
	size = fread(buffer, 1, size, file);
	fclose(file);
	return size;
}

bool is_compatible(const char *node, const char *compatible)
{
	char list[256] = { };
	size_t size = read_file(path_of(PLATFORM "/%s/of_node/compatible", node), list,
				sizeof(list) - 1);

	for (const char *name = list; name < list + size; name += strlen(name) + 1)
		if (!strcmp(name, compatible))
			return true;
	return false;
}

static void find_chip(struct wire *wire, __u32 phandle)
{
	glob_t chips = { };

	glob("/sys/bus/gpio/devices/*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && !*wire->chip; i++) {
		const char *chip = chips.gl_pathv[i];
		__u32 found = 0;

		read_file(path_of("%s/of_node/phandle", chip), &found, sizeof(found));
		if (found != phandle)
			continue;
		snprintf(wire->chip, sizeof(wire->chip), "/dev/%s", basename(chip));
		wire->expander = exists(path_of("%s/../../new_device", chip));
	}
	globfree(&chips);
}

static size_t read_lines(const char *node, const char *property, struct wire *wires, size_t most,
			 const char *name, unsigned int module_pin)
{
	__u32 cells[8][CELLS_PER_LINE];
	size_t count = read_file(path_of(PLATFORM "/%s/of_node/%s", node, property), cells,
				 most * sizeof(cells[0])) / sizeof(cells[0]);

	for (size_t i = 0; i < count; i++) {
		wires[i] = (struct wire) {
			.module_pin = i ? 0 : module_pin,
			.offset = be32toh(cells[i][1]),
			.active_low = be32toh(cells[i][2]) & 1,
		};
		snprintf(wires[i].name, sizeof(wires[i].name), "%s%s", name, i ? "2" : "");
		find_chip(&wires[i], cells[i][0]);
	}
	return count;
}

/* They come in the order in which it is safe to drive them low: E, then R/W, then the rest. */
size_t read_wiring(const char *node, struct wire wires[MAX_WIRES])
{
	size_t data, count = 0;

	count += read_lines(node, "enable-gpios", wires + count, 2, "en", 6);
	count += read_lines(node, "rw-gpios", wires + count, 1, "rw", 5);
	count += read_lines(node, "rs-gpios", wires + count, 1, "rs", 4);
	data = read_lines(node, "data-gpios", wires + count, 8, "d", 0);
	for (size_t bit = 8 - data; bit < 8; bit++, count++) {
		wires[count].name[1] = '0' + bit;
		wires[count].module_pin = DB0_MODULE_PIN + bit;
	}
	return count + read_lines(node, "backlight-gpios", wires + count, 1, "bl", 0);
}

void print_wiring(const struct wire *wires, size_t count)
{
	bool has_rw = false;

	for (const struct wire *wire = wires; wire < wires + count; wire++) {
		printf("  %-4s", wire->name);
		if (!*wire->chip)
			printf("line %u of a missing chip", wire->offset);
		else if (wire->expander)
			printf("P%u of the expander", wire->offset);
		else if (wire->offset < ARRAY_SIZE(header_pins))
			printf("GPIO %2u, header pin %2u", wire->offset, header_pins[wire->offset]);
		else
			printf("GPIO %u, not on the header", wire->offset);

		if (!strcmp(wire->name, "bl"))
			printf(" -> the backlight's transistor");
		else if (wire->module_pin && strcmp(wires[1].name, "en2"))
			printf(" -> module pin %u", wire->module_pin);
		puts(wire->active_low ? " (active low)" : "");
		has_rw |= !strcmp(wire->name, "rw");
	}
	if (!has_rw)
		puts("  rw  ground");
}
