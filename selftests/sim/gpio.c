// SPDX-License-Identifier: GPL-2.0
/*
 * The GPIO chip that the simulated module is wired to
 *
 * A real chip's call is one register write. To take as little time, a call here
 * only notes the change and its moment, and the module follows later.
 */
#include <linux/module.h>
#include <linux/property.h>
#include <linux/version.h>

#include "device.h"

void lcdsim_catch_up(struct lcdsim *sim)
{
	for (struct lcdsim_change *at = sim->backlog; at < sim->backlog + sim->behind; at++)
		sim_drive(&sim->module, at->time, at->high & at->outputs, at->outputs);
	sim->module.counts.transfers += sim->behind;
	sim->behind = 0;
}

static int change(struct gpio_chip *chip, u32 mask, u32 outputs, u32 high)
{
	struct lcdsim *sim = gpiochip_get_data(chip);

	might_sleep_if(chip->can_sleep);
	guard(raw_spinlock_irqsave)(&sim->lock);
	if (sim->dead)
		return -EIO;

	sim->outputs = (sim->outputs & ~mask) | (outputs & mask);
	sim->high = (sim->high & ~mask) | (high & mask);
	if (sim->module.setup.i2c_address)
		return 0;

	sim->backlog[sim->behind].time = lcdsim_now(sim);
	sim->backlog[sim->behind].high = sim->high;
	sim->backlog[sim->behind++].outputs = sim->outputs;
	/* A line that is let go foretells a read, which should find little left to do. */
	if (sim->behind == ARRAY_SIZE(sim->backlog) || !outputs)
		lcdsim_catch_up(sim);
	return 0;
}

static int direction_input(struct gpio_chip *chip, unsigned int line)
{
	return change(chip, BIT(line), 0, 0);
}

static int direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return change(chip, BIT(line), ~0, value ? ~0 : 0);
}

static int get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct lcdsim *sim = gpiochip_get_data(chip);

	return sim->outputs & BIT(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define SET_RESULT void
#else
#define SET_RESULT int
#endif

static SET_RESULT set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct lcdsim *sim = gpiochip_get_data(chip);

	return (SET_RESULT)change(chip, *mask, sim->outputs, *bits);
}

static SET_RESULT set(struct gpio_chip *chip, unsigned int line, int value)
{
	unsigned long mask = BIT(line), bits = value ? mask : 0;

	return set_multiple(chip, &mask, &bits);
}

static int get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct lcdsim *sim = gpiochip_get_data(chip);
	ktime_t now;

	guard(raw_spinlock_irqsave)(&sim->lock);
	now = lcdsim_now(sim);
	lcdsim_catch_up(sim);
	*bits = (*bits & ~*mask) | (sim_sample(&sim->module, now, sim->high) & *mask);
	return sim->dead ? -EIO : 0;
}

static int get(struct gpio_chip *chip, unsigned int line)
{
	unsigned long mask = BIT(line), bits = 0;

	return get_multiple(chip, &mask, &bits) ?: !!bits;
}

int lcdsim_add_gpio(struct lcdsim *sim, struct device *dev)
{
	sim->gpio = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = LCDSIM_GPIO_LINES,
		.can_sleep = device_property_present(dev, "can-sleep"),
		.direction_input = direction_input,
		.direction_output = direction_output,
		.get_direction = get_direction,
		.set = set,
		.set_multiple = set_multiple,
		.get = get,
		.get_multiple = get_multiple,
	};
	return devm_gpiochip_add_data(dev, &sim->gpio, sim);
}
