/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_CHIP_H
#define RUN_CHIP_H

#include <linux/nls.h>
#include <linux/textlcd.h>

#define CHIP_ADDRESSES		128
#define CHIP_SECOND_LINE	0x40

/* A byte for the controller has this bit if it is data. */
#define CHIP_DATA		0x100
#define CHIP_CLEAR		0x01

/**
 * struct chip - An HD44780 that is never busy
 * @ddram: by address
 * @cgram: likewise
 * @written: which of @ddram have been written; for the caller to reset
 * @redrawn: likewise, a bit for each glyph
 * @address: the address counter
 * @in_cgram: it points there
 * @shift: how far the display has moved to the left
 * @eight_bits: DL
 * @two_lines: N
 * @tall: F
 * @on: D
 * @cursor: C and B, as &enum textlcd_cursor_style flags
 * @decrement: I/D is clear
 * @entry_shift: S
 * @used: it has had a whole byte
 * @halfway: through a byte on a 4-bit bus
 * @top: the half that has come
 */
struct chip {
	u8 ddram[CHIP_ADDRESSES];
	u8 cgram[TEXTLCD_CGRAM_SIZE];
	bool written[CHIP_ADDRESSES];
	u8 redrawn;
	u8 address;
	bool in_cgram;
	u8 shift;
	bool eight_bits, two_lines, tall;
	bool on;
	u8 cursor;
	bool decrement, entry_shift;
	bool used;
	bool halfway;
	u8 top;
};

int chip_latch(struct chip *chip, bool rs, u8 nibble);
void chip_execute(struct chip *chip, unsigned int word);
u8 chip_output(struct chip *chip, bool rs);
void chip_end_read(struct chip *chip, bool rs);

static inline bool chip_is_function_set(unsigned int word)
{
	return word >> 5 == 1;
}

#endif /* RUN_CHIP_H */
