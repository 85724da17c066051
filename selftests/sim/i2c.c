// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus with a PCF8574 on it, whose pins are driven low or pulled up
 */
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "device.h"

#define CLOCKS_PER_BYTE	9

/* Deadlines are absolute, so that the simulator's own work adds no bus time. */
static void clock_out(struct lcdsim *sim, ktime_t *time, unsigned int clocks)
{
	*time += clocks * (NSEC_PER_SEC / sim->module.setup.i2c_hz);
	while (ktime_get() < *time) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(time, HRTIMER_MODE_ABS);
	}
}

static void exchange(struct lcdsim *sim, ktime_t time, bool read, u8 *byte)
{
	guard(raw_spinlock_irqsave)(&sim->lock);
	if (read) {
		*byte = sim_sample(&sim->module, time, sim->latch) & sim->latch;
	} else {
		sim->latch = *byte;
		sim_drive(&sim->module, time, sim->latch, (u8)~sim->latch);
	}
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct lcdsim *sim = i2c_get_adapdata(adapter);
	ktime_t time = ktime_get();

	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		/* The start, the address and the stop */
		unsigned int clocks = CLOCKS_PER_BYTE + 2;

		if (sim->dead || message->addr != sim->module.setup.i2c_address) {
			clock_out(sim, &time, clocks);
			return -ENXIO;
		}
		sim->module.counts.transfers++;
		for (int i = 0; i < message->len; i++, clocks = 0) {
			clock_out(sim, &time, clocks + CLOCKS_PER_BYTE);
			exchange(sim, time, message->flags & I2C_M_RD, &message->buf[i]);
		}
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static void put_node(void *node)
{
	of_node_put(node);
}

int lcdsim_add_i2c(struct lcdsim *sim, struct device *dev)
{
	struct device_node *node = of_get_child_by_name(dev->of_node, "i2c");

	sim->i2c.owner = THIS_MODULE;
	sim->i2c.algo = &algorithm;
	sim->i2c.dev.parent = dev;
	sim->i2c.dev.of_node = node;
	strscpy(sim->i2c.name, dev_name(dev), sizeof(sim->i2c.name));
	i2c_set_adapdata(&sim->i2c, sim);
	return devm_add_action_or_reset(dev, put_node, node) ?:
	       devm_i2c_add_adapter(dev, &sim->i2c);
}
