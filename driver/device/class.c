// SPDX-License-Identifier: GPL-2.0
/*
 * The class of displays: their numbers, and their lifetime
 */
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "device/chardev.h"
#include "device/class.h"
#include "device/display.h"
#include "device/sysfs.h"

static DEFINE_IDA(textlcd_numbers);
static dev_t textlcd_first_devt;

static struct class textlcd_class = {
	.name = "textlcd",
	.dev_groups = textlcd_groups,
};

static void textlcd_release(struct device *dev)
{
	kfree(container_of(dev, struct textlcd, dev));
}

static void textlcd_put(void *data)
{
	struct textlcd *lcd = data;

	put_device(&lcd->dev);
}

struct textlcd *devm_textlcd_alloc(struct device *parent)
{
	struct textlcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;

	mutex_init(&lcd->scene.lock);
	init_waitqueue_head(&lcd->hangup);
	cdev_init(&lcd->cdev, &textlcd_fops);
	lcd->cdev.owner = THIS_MODULE;
	device_initialize(&lcd->dev);
	lcd->dev.parent = parent;
	lcd->dev.class = &textlcd_class;
	lcd->dev.release = textlcd_release;
	dev_set_drvdata(&lcd->dev, lcd);

	return devm_add_action_or_reset(parent, textlcd_put, lcd) ? NULL : lcd;
}

static void textlcd_free_number(void *data)
{
	struct textlcd *lcd = data;

	ida_free(&textlcd_numbers, MINOR(lcd->dev.devt));
}

int devm_textlcd_take_number(struct textlcd *lcd)
{
	const struct textlcd_config *config = &lcd->config;
	struct device *dev = lcd->dev.parent;
	int number;

	number = ida_alloc_range(&textlcd_numbers, config->number,
				 config->numbered ? config->number : TEXTLCD_MAX_DISPLAYS - 1,
				 GFP_KERNEL);
	if (number < 0)
		return dev_err_probe(dev, number == -ENOSPC ? -EBUSY : number,
				     "display-number: cannot have lcd%u\n", config->number);

	lcd->dev.devt = textlcd_first_devt + number;
	return devm_add_action_or_reset(dev, textlcd_free_number, lcd) ?:
	       dev_set_name(&lcd->dev, "lcd%d", number);
}

static void textlcd_unregister(void *data)
{
	struct textlcd *lcd = data;

	cdev_device_del(&lcd->cdev, &lcd->dev);
}

int devm_textlcd_register(struct textlcd *lcd)
{
	return cdev_device_add(&lcd->cdev, &lcd->dev) ?:
	       devm_add_action_or_reset(lcd->dev.parent, textlcd_unregister, lcd);
}

int textlcd_class_init(void)
{
	int ret;

	textlcd_sysfs_init();
	ret = alloc_chrdev_region(&textlcd_first_devt, 0, TEXTLCD_MAX_DISPLAYS, "textlcd");
	if (ret)
		return ret;
	ret = class_register(&textlcd_class);
	if (ret)
		unregister_chrdev_region(textlcd_first_devt, TEXTLCD_MAX_DISPLAYS);
	return ret;
}

void textlcd_class_exit(void)
{
	class_unregister(&textlcd_class);
	unregister_chrdev_region(textlcd_first_devt, TEXTLCD_MAX_DISPLAYS);
}
