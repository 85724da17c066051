// SPDX-License-Identifier: GPL-2.0
/*
 * Gathering bytes into I2C transfers, with the wire's own clock as the timer
 *
 * A bus may run slower than it says, but never faster. So two bytes of one
 * transfer are at least as far apart as the bytes between them take.
 */
#include <linux/i2c.h>
#include <linux/kernel.h>

#include "bus/pacer.h"
#include "bus/stream.h"

void textlcd_stream_flush(struct textlcd_stream *stream)
{
	struct textlcd_bus *bus = &stream->bus;
	ktime_t late;

	if (!stream->count)
		return;
	if (!bus->error)
		bus->error = textlcd_link_send(&stream->link, stream->bytes, stream->count,
					       stream->prefix != TEXTLCD_NO_PREFIX);
	stream->count = 0;

	/* Its bytes may have taken effect as much later than foreseen as it has ended. */
	late = max_t(s64, ktime_get() - stream->clock, 0);
	for (int i = 0; i < bus->enables; i++)
		if (bus->ready[i] > stream->began)
			bus->ready[i] += late;
}

/* Have the bytes that follow go to a register, or under a control byte. */
void textlcd_stream_select(struct textlcd_stream *stream, int prefix)
{
	if (prefix != stream->prefix)
		textlcd_stream_flush(stream);
	stream->prefix = prefix;
}

static void append(struct textlcd_stream *stream, u8 byte)
{
	stream->bytes[stream->count++] = byte;
	stream->clock += stream->link.byte_ns;
}

void textlcd_stream_put(struct textlcd_stream *stream, u8 byte)
{
	if (stream->count == stream->link.longest)
		textlcd_stream_flush(stream);

	if (!stream->count) {
		stream->began = ktime_get();
		/* The address goes first. */
		stream->clock = stream->began + stream->link.byte_ns;
		if (stream->prefix != TEXTLCD_NO_PREFIX)
			append(stream, stream->prefix);
	}
	append(stream, byte);
}

/* Write one register. Bytes that follow go to the same register as before. */
void textlcd_stream_set(struct textlcd_stream *stream, u8 reg, u8 value)
{
	int prefix = stream->prefix;

	textlcd_stream_select(stream, reg);
	textlcd_stream_put(stream, value);
	textlcd_stream_select(stream, prefix);
}

/* Return: what the chip gives, from the register that the bytes go to if it has any. */
u8 textlcd_stream_get(struct textlcd_stream *stream)
{
	int value;

	textlcd_stream_flush(stream);
	if (stream->bus.error)
		return 0;

	if (stream->prefix == TEXTLCD_NO_PREFIX)
		value = i2c_smbus_read_byte(stream->link.client);
	else
		value = i2c_smbus_read_byte_data(stream->link.client, stream->prefix);
	stream->bus.error = min(value, 0);
	return value;
}

/* The last byte keeps a controller busy for @busy_ns. */
void textlcd_stream_mark(struct textlcd_stream *stream, unsigned int enable, u32 busy_ns)
{
	stream->bus.ready[enable] = (stream->count ? stream->clock : ktime_get()) + busy_ns;
}

/* Let the next byte find a controller ready. Others may have the I2C bus meanwhile. */
void textlcd_stream_wait(struct textlcd_stream *stream, unsigned int enable)
{
	unsigned int lead = 2 + (stream->prefix != TEXTLCD_NO_PREFIX);

	if (stream->count && textlcd_stream_too_soon(stream, enable) <= 0)
		return;

	textlcd_stream_flush(stream);
	if (!stream->bus.error)
		textlcd_sleep_until(stream->bus.ready[enable] - lead * stream->link.byte_ns);
}
