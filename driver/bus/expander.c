// SPDX-License-Identifier: GPL-2.0
/*
 * Write cycles through an 8-bit expander, whose pins all move after each byte
 *
 * A character is four bytes: two nibbles, each with E high and then low. The data
 * goes out with E's rise, since the controller takes it at the fall. RS and R/W
 * have to be there before the rise, so a change of them is a byte of its own.
 */
#include <linux/bitops.h>
#include <linux/kernel.h>

#include "bus/expander.h"
#include "bus/pacer.h"

/* Edges this far apart meet every figure of a cycle. */
#define T_EDGE_NS	(T_CYCLE_NS / 2)

static_assert(T_EDGE_NS >= T_PULSE_NS && T_EDGE_NS >= T_SETUP_NS);

/* A longer wait is better spent between two transfers than on bytes that change nothing. */
#define MOST_IDLE_BYTES	8

/* Return: the pins of @count lines. */
u8 textlcd_expander_pins(const struct textlcd_stream *stream, enum textlcd_line first,
			 unsigned int count)
{
	u8 pins = 0;

	while (count--)
		pins |= stream->pins[first + count];
	return pins;
}

void textlcd_expander_set(struct textlcd_stream *stream, u8 mask, u8 levels)
{
	u64 edge_ns = (u64)T_EDGE_NS * stream->bus.slowdown;

	stream->levels = (stream->levels & ~mask) | (levels & mask);
	stream->resting = false;
	textlcd_stream_put(stream, stream->levels);

	if (edge_ns > stream->link.byte_ns && !stream->bus.error) {
		textlcd_stream_flush(stream);
		textlcd_sleep_until(ktime_get() + edge_ns);
	}
}

/* Let the next byte find a controller ready. */
static void wait_for(struct textlcd_stream *stream, unsigned int enable)
{
	s64 soon = textlcd_stream_too_soon(stream, enable);

	if (soon <= MOST_IDLE_BYTES * stream->link.byte_ns)
		for (; soon > 0 && stream->count % stream->link.longest;
		     soon -= stream->link.byte_ns)
			textlcd_stream_put(stream, stream->levels);
	textlcd_stream_wait(stream, enable);
}

static void pulse(struct textlcd_stream *stream, unsigned int enable, u8 nibble)
{
	u8 e = stream->pins[TEXTLCD_LINE_E + enable], levels = e;

	for (int bit = 0; bit < 4; bit++)
		if (nibble & BIT(bit))
			levels |= stream->pins[TEXTLCD_LINE_DATA + bit];
	textlcd_expander_set(stream, e | textlcd_expander_pins(stream, TEXTLCD_LINE_DATA, 4),
			     levels);
	textlcd_expander_set(stream, e, 0);
}

void textlcd_expander_write(struct textlcd_bus *bus, const struct textlcd_run *run)
{
	struct textlcd_stream *stream = textlcd_to_stream(bus);
	u8 control = stream->pins[TEXTLCD_LINE_RS] | stream->pins[TEXTLCD_LINE_RW];
	u8 levels = run->rs ? stream->pins[TEXTLCD_LINE_RS] : 0;

	/* During a rest, the expander may have lost its power and let E rise. */
	if (stream->resting || (stream->levels & control) != levels)
		textlcd_expander_set(stream, control, levels);

	for (int i = 0; i < run->count; i++) {
		wait_for(stream, run->enable);
		pulse(stream, run->enable, run->bytes[i] >> 4);
		if (!run->one_pulse)
			pulse(stream, run->enable, run->bytes[i]);
		textlcd_stream_mark(stream, run->enable, run->busy_ns);
	}
}

static u8 read_nibble(struct textlcd_stream *stream, unsigned int enable)
{
	u8 e = stream->pins[TEXTLCD_LINE_E + enable], levels, nibble = 0;

	textlcd_expander_set(stream, e, e);
	levels = textlcd_stream_get(stream);
	textlcd_expander_set(stream, e, 0);

	for (int bit = 0; bit < 4; bit++)
		if (levels & stream->pins[TEXTLCD_LINE_DATA + bit])
			nibble |= BIT(bit);
	return nibble;
}

u8 textlcd_expander_read(struct textlcd_bus *bus, unsigned int enable, bool rs, unsigned int bits)
{
	struct textlcd_stream *stream = textlcd_to_stream(bus);
	u8 data = textlcd_expander_pins(stream, TEXTLCD_LINE_DATA, 4);
	u8 high = stream->pins[TEXTLCD_LINE_RW] | data;
	u8 value, select = stream->pins[TEXTLCD_LINE_RS];

	/* On a PCF8574, a pin that is set high is an input. */
	textlcd_expander_set(stream, high | select, high | (rs ? select : 0));
	wait_for(stream, enable);
	value = read_nibble(stream, enable) << 4;
	value |= read_nibble(stream, enable);
	textlcd_stream_mark(stream, enable, 0);
	return value >> (8 - bits);
}

void textlcd_expander_rest(struct textlcd_bus *bus)
{
	struct textlcd_stream *stream = textlcd_to_stream(bus);

	if (stream->levels & stream->pins[TEXTLCD_LINE_RW])
		textlcd_expander_set(stream, stream->pins[TEXTLCD_LINE_RW], 0);
	textlcd_stream_flush(stream);
	stream->resting = true;
}

int textlcd_expander_light(struct textlcd_bus *bus, bool on)
{
	struct textlcd_stream *stream = textlcd_to_stream(bus);

	textlcd_expander_set(stream, stream->pins[TEXTLCD_LINE_LIGHT],
			     on != stream->light_active_low ? 0xff : 0);
	return 0;
}
