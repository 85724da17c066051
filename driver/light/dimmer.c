// SPDX-License-Identifier: GPL-2.0
/*
 * A backlight device, whose level others may set too, so that only it holds the level
 */
#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/property.h>

#include "light/dimmer.h"

/* Return: NULL if the display has none. */
struct backlight_device *devm_textlcd_dimmer_get(struct device *dev)
{
	struct backlight_device *dimmer;

	if (!device_property_present(dev, "backlight"))
		return NULL;

	dimmer = devm_of_find_backlight(dev);
	if (IS_ERR_OR_NULL(dimmer))
		return ERR_PTR(dev_err_probe(dev, dimmer ? PTR_ERR(dimmer) : -EINVAL,
					     "backlight: no such backlight device\n"));
	return dimmer;
}

/* Return: the level that it has when it is switched on, which is 0 only if it is then dark. */
unsigned int textlcd_dimmer_percent(struct backlight_device *dimmer)
{
	u64 level = READ_ONCE(dimmer->props.brightness);

	if (!level)
		return 0;
	return DIV_ROUND_CLOSEST_ULL(level * 100, dimmer->props.max_brightness) ?: 1;
}

bool textlcd_dimmer_is_lit(struct backlight_device *dimmer)
{
	return backlight_get_brightness(dimmer);
}

int textlcd_dimmer_dim(struct backlight_device *dimmer, unsigned int percent)
{
	u32 level = DIV_ROUND_UP_ULL((u64)percent * dimmer->props.max_brightness, 100);

	if (!IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;
	return backlight_device_set_brightness(dimmer, level);
}

/* Keep the level, unless it would leave the light dark: then use @percent. */
int textlcd_dimmer_switch(struct backlight_device *dimmer, bool on, unsigned int percent)
{
	if (!on)
		return backlight_disable(dimmer);
	if (!textlcd_dimmer_percent(dimmer))
		return textlcd_dimmer_dim(dimmer, percent) ?: backlight_enable(dimmer);
	return backlight_enable(dimmer);
}
