// SPDX-License-Identifier: GPL-2.0
/*
 * The common backpack: a PCF8574, whose pins are driven low or pulled up, and start high
 */
#include "bus/expander.h"
#include "bus/i2c-buses.h"

/*
 * E has to fall before the others move. They are high after a power-on, but a
 * transfer that failed may have left them anywhere, so ask.
 */
static void pcf8574_reset(struct textlcd_bus *bus)
{
	struct textlcd_stream *stream = textlcd_to_stream(bus);
	u8 enables = textlcd_expander_pins(stream, TEXTLCD_LINE_E, bus->enables);
	u8 lines = textlcd_expander_pins(stream, 0, TEXTLCD_LINE_LIGHT);
	u8 levels = stream->link.can_receive ? textlcd_stream_get(stream) : 0xff;

	/* A data line that reads low may be the module's doing. */
	if (levels & stream->pins[TEXTLCD_LINE_RW])
		levels |= textlcd_expander_pins(stream, TEXTLCD_LINE_DATA, 4);

	textlcd_expander_set(stream, lines, levels & ~enables);
	textlcd_expander_set(stream, lines, 0);
	textlcd_expander_rest(bus);
}

const struct textlcd_bus_ops textlcd_pcf8574_ops = {
	.reset = pcf8574_reset,
	.write = textlcd_expander_write,
	.read = textlcd_expander_read,
	.rest = textlcd_expander_rest,
	.light = textlcd_expander_light,
};
