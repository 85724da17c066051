/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WIRING_H
#define LCDCTL_WIRING_H

#include <stdbool.h>
#include <stddef.h>

#include "lcdctl.h"

#define PLATFORM	"/sys/bus/platform/devices"
#define DRIVER		"/sys/bus/platform/drivers/textlcd"
#define MAX_WIRES	13

/**
 * struct wire - One line from the device tree
 * @name: as in the overlay's pin_ parameters
 * @module_pin: on a 16-pin module; 0 if it has none there
 * @chip: the GPIO chip's device, or empty if that does not exist
 * @offset: the line on that chip
 * @active_low: its polarity
 * @expander: the chip is on an I2C bus
 */
struct wire {
	char name[4];
	unsigned int module_pin;
	char chip[32];
	unsigned int offset;
	bool active_low;
	bool expander;
};

/* wiring.c. A path lasts until the next call of path_of(). */
__printf(1, 2) const char *path_of(const char *format, ...);
bool exists(const char *path);
bool is_compatible(const char *node, const char *compatible);
size_t read_wiring(const char *node, struct wire wires[MAX_WIRES]);
void print_wiring(const struct wire *wires, size_t count);

/* drive.c */
void drive_wire(const char *node, const char *name);

/* lines.c. These set errno when they fail. */
struct line;

bool line_holder(const struct wire *wire, char *holder, size_t size);
struct line *line_take_off(const struct wire *wire);
bool line_set(struct line *line, bool on);

#endif /* LCDCTL_WIRING_H */
