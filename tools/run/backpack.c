// SPDX-License-Identifier: GPL-2.0
/*
 * A PCF8574 in software: each byte is a state of its pins
 */
#include "run/backpack.h"

/* A controller acts when E falls, on what the other lines were until then. */
static void end_cycle(struct backpack *backpack, struct chip *chip)
{
	bool rs = backpack->levels & backpack->pins.rs;
	u8 nibble = 0;
	int word;

	if (backpack->levels & backpack->pins.rw) {
		chip_end_read(chip, rs);
		return;
	}
	for (int bit = 0; bit < 4; bit++)
		if (backpack->levels & backpack->pins.data[bit])
			nibble |= 1 << bit;

	word = chip_latch(chip, rs, nibble);
	if (word < 0)
		return;
	backpack->watch(backpack, chip, word);
	chip_execute(chip, word);
}

void backpack_write(struct backpack *backpack, u8 levels)
{
	for (int i = 0; i < BACKPACK_CHIPS; i++)
		if (backpack->levels & ~levels & backpack->pins.enable[i])
			end_cycle(backpack, &backpack->chips[i]);
	backpack->levels = levels;
}

/* A pin that is set high is only pulled up, so the module can hold it low. */
u8 backpack_read(struct backpack *backpack)
{
	const struct backpack_pins *pins = &backpack->pins;
	u8 levels = backpack->levels;

	for (int i = 0; i < BACKPACK_CHIPS; i++) {
		u8 nibble = chip_output(&backpack->chips[i], levels & pins->rs);

		for (int bit = 0; bit < 4 && levels & pins->rw && levels & pins->enable[i]; bit++)
			if (!(nibble >> bit & 1))
				levels &= ~pins->data[bit];
	}
	return levels;
}

bool backpack_is_lit(const struct backpack *backpack)
{
	return !(backpack->levels & backpack->pins.light) == backpack->pins.light_active_low;
}
