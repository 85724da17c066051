/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_BUS_H
#define TEXTLCD_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

#define TEXTLCD_MAX_ENABLES	2

struct textlcd_bus;
struct textlcd_lamp;

/**
 * struct textlcd_run - Bytes for one register of one controller
 * @enable: which controller
 * @rs: they are data, not instructions
 * @one_pulse: a 4-bit bus sends only the top half of each
 * @bytes: the bytes
 * @count: how many; one or more
 * @busy_ns: how long the controller needs after each
 */
struct textlcd_run {
	unsigned int enable;
	bool rs;
	bool one_pulse;
	const u8 *bytes;
	unsigned int count;
	u32 busy_ns;
};

/**
 * struct textlcd_bus_ops - One kind of wiring. Any of these may sleep.
 * @reset: bring the lines to rest, whatever state they are in
 * @write: send a run, each byte once its controller is ready. The bus may keep
 *	bytes back, to send more of them together.
 * @read: read a register once its controller is ready, and return its top @bits
 *	bits. Called only if the wiring is safe for that; optional.
 * @rest: send what was kept back, and leave E and R/W low
 * @refresh: unseen, restore what a chip on the way may have forgotten; optional
 * @light: switch the backlight; called only if that is wired to this bus. It returns
 *	an error that is the switch's alone, and not the bus's.
 * @leave: after the last use, leave a chip on the way as other software expects it; optional
 */
struct textlcd_bus_ops {
	void (*reset)(struct textlcd_bus *bus);
	void (*write)(struct textlcd_bus *bus, const struct textlcd_run *run);
	u8 (*read)(struct textlcd_bus *bus, unsigned int enable, bool rs, unsigned int bits);
	void (*rest)(struct textlcd_bus *bus);
	void (*refresh)(struct textlcd_bus *bus);
	int (*light)(struct textlcd_bus *bus, bool on);
	void (*leave)(struct textlcd_bus *bus);
};

/**
 * struct textlcd_bus - The way to a module's controllers
 * @ops: how it works
 * @width: number of data lines
 * @enables: number of controllers
 * @has_rw: R/W is wired
 * @has_light: the backlight's switch is wired
 * @lamp: the LEDs that are on the same board; may be NULL
 * @slowdown: multiplies every bus timing
 * @error: the first failure since textlcd_bus_reset(). Until the next reset,
 *	operations do nothing, so callers need only look when they have finished.
 * @ready: when each controller can take more. A write sets this; a caller that
 *	knows better may change it.
 * @lag_ns: how much sooner than @ready assumes the last write may really have ended
 * @asked: just after the last read began
 * @sampled: just after it saw its top bit
 * @shortest_pulse_ns: the quickest E pulse that this bus has managed
 */
struct textlcd_bus {
	const struct textlcd_bus_ops *ops;
	unsigned int width;
	unsigned int enables;
	bool has_rw;
	bool has_light;
	struct textlcd_lamp *lamp;
	unsigned int slowdown;
	int error;
	ktime_t ready[TEXTLCD_MAX_ENABLES];
	s64 lag_ns;
	ktime_t asked;
	ktime_t sampled;
	s64 shortest_pulse_ns;
};

static inline void textlcd_bus_reset(struct textlcd_bus *bus)
{
	bus->error = 0;
	bus->shortest_pulse_ns = S64_MAX;
	bus->ops->reset(bus);
}

#endif /* TEXTLCD_BUS_H */
