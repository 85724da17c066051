// SPDX-License-Identifier: GPL-2.0
/*
 * The simulator's device, and its files in debugfs
 */
#include <linux/debugfs.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "device.h"

static bool is_possible(const struct lcdsim_setup *setup)
{
	for (int i = 0; i < LCDSIM_SIGNALS; i++)
		if (setup->pins[i] < LCDSIM_UNWIRED || setup->pins[i] >= LCDSIM_GPIO_LINES)
			return false;
	if (setup->stepped && setup->i2c_address)
		return false;
	return setup->part < LCDSIM_PARTS && setup->oscillator_hz && setup->i2c_hz &&
	       setup->rows <= LCDSIM_ROWS && setup->columns <= LCDSIM_COLUMNS;
}

static ssize_t write_setup(struct file *file, const char __user *user, size_t size, loff_t *offset)
{
	struct lcdsim *sim = file->private_data;
	struct lcdsim_setup setup;

	if (size != sizeof(setup) || copy_from_user(&setup, user, size) || !is_possible(&setup))
		return -EINVAL;

	guard(raw_spinlock_irqsave)(&sim->lock);
	lcdsim_catch_up(sim);
	sim->clock = ktime_get();
	if (setup.i2c_address)
		sim_plug_in(&sim->module, &setup, sim->clock, sim->latch, (u8)~sim->latch);
	else
		sim_plug_in(&sim->module, &setup, sim->clock, sim->high, sim->outputs);
	return size;
}

static ssize_t write_fault(struct file *file, const char __user *user, size_t size, loff_t *offset)
{
	struct lcdsim *sim = file->private_data;
	struct lcdsim_fault fault;

	if (size != sizeof(fault) || copy_from_user(&fault, user, size) ||
	    fault.chip >= LCDSIM_CHIPS)
		return -EINVAL;

	guard(raw_spinlock_irqsave)(&sim->lock);
	lcdsim_catch_up(sim);
	if (fault.kind == LCDSIM_DEAD_BUS)
		sim->dead = fault.value;
	else
		sim_disturb(&sim->module, lcdsim_now(sim), &fault);
	return size;
}

static ssize_t write_step(struct file *file, const char __user *user, size_t size, loff_t *offset)
{
	struct lcdsim *sim = file->private_data;
	u64 ns;

	if (size != sizeof(ns) || copy_from_user(&ns, user, size))
		return -EINVAL;

	guard(raw_spinlock_irqsave)(&sim->lock);
	if (!sim->module.setup.stepped)
		return -EINVAL;
	sim->clock += ns;
	return size;
}

/* The caller frees the result. */
static struct lcdsim_state *look(struct lcdsim *sim)
{
	struct lcdsim_state *state = kmalloc(sizeof(*state), GFP_KERNEL | __GFP_NOFAIL);

	guard(raw_spinlock_irqsave)(&sim->lock);
	lcdsim_catch_up(sim);
	sim_look(&sim->module, state);
	state->duty = sim->duty;
	return state;
}

static ssize_t read_state(struct file *file, char __user *user, size_t size, loff_t *offset)
{
	struct lcdsim_state *state = look(file->private_data);
	ssize_t ret = simple_read_from_buffer(user, size, offset, state, sizeof(*state));

	kfree(state);
	return ret;
}

static const struct file_operations setup_fops = { .open = simple_open, .write = write_setup };
static const struct file_operations fault_fops = { .open = simple_open, .write = write_fault };
static const struct file_operations step_fops = { .open = simple_open, .write = write_step };
static const struct file_operations state_fops = { .open = simple_open, .read = read_state };

static void remove_files(void *folder)
{
	debugfs_remove_recursive(folder);
}

static int lcdsim_probe(struct platform_device *pdev)
{
	struct lcdsim_setup nothing = { .oscillator_hz = 270000, .i2c_hz = 100000 };
	struct device *dev = &pdev->dev;
	struct dentry *folder;
	struct lcdsim *sim;

	sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;
	platform_set_drvdata(pdev, sim);
	raw_spin_lock_init(&sim->lock);
	sim->latch = 0xff;
	memset(nothing.pins, LCDSIM_UNWIRED, sizeof(nothing.pins));
	sim_plug_in(&sim->module, &nothing, ktime_get(), 0, 0);

	folder = debugfs_create_dir(dev_name(dev), NULL);
	debugfs_create_file("setup", 0200, folder, sim, &setup_fops);
	debugfs_create_file("fault", 0200, folder, sim, &fault_fops);
	debugfs_create_file("step", 0200, folder, sim, &step_fops);
	debugfs_create_file("state", 0400, folder, sim, &state_fops);

	return devm_add_action_or_reset(dev, remove_files, folder) ?:
	       lcdsim_add_gpio(sim, dev) ?:
	       lcdsim_add_pwm(sim, dev) ?:
	       lcdsim_add_i2c(sim, dev);
}

/* No program is left to look at the glass, so tell the console. Consumers have gone first. */
static void lcdsim_shutdown(struct platform_device *pdev)
{
	struct lcdsim_state *state = look(platform_get_drvdata(pdev));

	dev_alert(&pdev->dev, "at power-off: [%.*s] %s, E %s\n", state->setup.columns,
		  state->glass.codes[0], state->lit ? "lit" : "dark",
		  state->levels & BIT(LCDSIM_E1) ? "high" : "low");
	kfree(state);
}

static const struct of_device_id lcdsim_of_match[] = {
	{ .compatible = "lcdsim" },
	{ }
};

static struct platform_driver lcdsim_driver = {
	.probe = lcdsim_probe,
	.shutdown = lcdsim_shutdown,
	.driver = {
		.name = "lcdsim",
		.of_match_table = lcdsim_of_match,
	},
};
module_platform_driver(lcdsim_driver);

MODULE_DESCRIPTION("A simulated character LCD that enforces its data sheets");
MODULE_LICENSE("GPL");
