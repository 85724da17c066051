/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_DEVICE_H
#define LCDSIM_DEVICE_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>

#include "model.h"

/* The GPIO lines from a moment on */
struct lcdsim_change {
	ktime_t time;
	u32 high;
	u32 outputs;
};

/**
 * struct lcdsim - A GPIO chip, an I2C bus and a PWM output, with a module behind them
 * @lock: guards the fields from here to @dead
 * @module: the module; call lcdsim_catch_up() before using it
 * @clock: the time, if the module is stepped
 * @backlog: changes that the module has yet to follow
 * @behind: how many there are
 * @outputs: the GPIO lines that are outputs
 * @high: what those are set to
 * @latch: what the PCF8574 was last sent
 * @duty: the PWM output, in percent
 * @dead: calls and transfers fail
 * @gpio: the GPIO chip
 * @i2c: the I2C adapter
 */
struct lcdsim {
	raw_spinlock_t lock;	/* see above */
	struct sim_module module;
	ktime_t clock;
	struct lcdsim_change backlog[32];
	unsigned int behind;
	u32 outputs;
	u32 high;
	u8 latch;
	u32 duty;
	bool dead;
	struct gpio_chip gpio;
	struct i2c_adapter i2c;
};

static inline ktime_t lcdsim_now(const struct lcdsim *sim)
{
	return sim->module.setup.stepped ? sim->clock : ktime_get();
}

void lcdsim_catch_up(struct lcdsim *sim);
int lcdsim_add_gpio(struct lcdsim *sim, struct device *dev);
int lcdsim_add_i2c(struct lcdsim *sim, struct device *dev);
int lcdsim_add_pwm(struct lcdsim *sim, struct device *dev);

#endif /* LCDSIM_DEVICE_H */
