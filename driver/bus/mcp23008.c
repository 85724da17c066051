// SPDX-License-Identifier: GPL-2.0
/*
 * Adafruit's backpack: an MCP23008, whose pins start as inputs
 */
#include "bus/expander.h"
#include "bus/i2c-buses.h"
#include "bus/mcp230xx.h"

/* The levels go before the directions, so that E comes up low. */
static void mcp23008_refresh(struct textlcd_bus *bus)
{
	struct textlcd_stream *stream = textlcd_to_stream(bus);

	textlcd_stream_set(stream, MCP_IOCON, MCP_SEQOP);
	textlcd_stream_set(stream, MCP_OLAT, stream->levels);
	textlcd_stream_set(stream, MCP_IODIR, ~textlcd_expander_pins(stream, 0, TEXTLCD_LINES));
	textlcd_stream_select(stream, MCP_OLAT);
}

static void mcp23008_reset(struct textlcd_bus *bus)
{
	struct textlcd_stream *stream = textlcd_to_stream(bus);

	stream->levels &= ~textlcd_expander_pins(stream, 0, TEXTLCD_LINE_LIGHT);
	mcp23008_refresh(bus);
}

const struct textlcd_bus_ops textlcd_mcp23008_ops = {
	.reset = mcp23008_reset,
	.write = textlcd_expander_write,
	.rest = textlcd_expander_rest,
	.refresh = mcp23008_refresh,
	.light = textlcd_expander_light,
};
