/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_BACKPACK_H
#define RUN_BACKPACK_H

#include "run/chip.h"

#define BACKPACK_CHIPS	2

/* Each line's pin, as a bit; 0 where it is not wired */
struct backpack_pins {
	u8 data[4];
	u8 enable[BACKPACK_CHIPS];
	u8 rs, rw, light;
	bool light_active_low;
};

/**
 * struct backpack - A PCF8574 with a module behind it
 * @pins: the wiring between them
 * @levels: what the PCF8574 was last sent
 * @chips: the module's controllers; only a 40x4 has the second
 * @watch: is told of each word before its controller acts on it
 */
struct backpack {
	struct backpack_pins pins;
	u8 levels;
	struct chip chips[BACKPACK_CHIPS];
	void (*watch)(struct backpack *backpack, const struct chip *chip, unsigned int word);
};

void backpack_write(struct backpack *backpack, u8 levels);
u8 backpack_read(struct backpack *backpack);
bool backpack_is_lit(const struct backpack *backpack);

#endif /* RUN_BACKPACK_H */
