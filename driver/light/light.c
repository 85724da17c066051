// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight: any of a switch on the bus, a dimmer and a lamp; and the contrast pin
 */
#include <linux/device.h>
#include <linux/textlcd.h>

#include "bus/bus.h"
#include "light/contrast.h"
#include "light/dimmer.h"
#include "light/leds.h"
#include "light/light.h"

int devm_textlcd_light_init(struct textlcd_light *light, struct device *dev,
			    struct textlcd_bus *bus)
{
	light->dev = dev;
	light->bus = bus;
	light->dimmer = devm_textlcd_dimmer_get(dev);
	if (IS_ERR(light->dimmer))
		return PTR_ERR(light->dimmer);
	light->lamp = bus->lamp ?: devm_textlcd_leds_get(dev);
	if (IS_ERR(light->lamp))
		return PTR_ERR(light->lamp);
	light->contrast = devm_textlcd_contrast_get(dev);
	return PTR_ERR_OR_ZERO(light->contrast);
}

/* Return: &enum textlcd_wired flags. */
u32 textlcd_light_wired(const struct textlcd_light *light)
{
	u32 wired = 0;

	if (light->bus->has_light || light->dimmer || light->lamp)
		wired |= TEXTLCD_WIRED_BACKLIGHT;
	if (light->dimmer || (light->lamp && light->lamp->dims))
		wired |= TEXTLCD_WIRED_DIMMER;
	if (light->lamp && light->lamp->colored)
		wired |= TEXTLCD_WIRED_COLOR;
	if (light->contrast)
		wired |= TEXTLCD_WIRED_CONTRAST;
	return wired;
}

/* Of LEDs that are either on or off, those are on that have at least half of the strongest. */
u32 textlcd_light_nearest(const struct textlcd_light *light, u32 color)
{
	u32 strongest = max3(color >> 16, color >> 8 & 0xff, color & 0xff), nearest = 0;

	if (light->lamp->dims)
		return color;

	for (int shift = 0; shift < 24; shift += 8)
		if (2 * (color >> shift & 0xff) >= strongest)
			nearest |= 0xff << shift;
	return nearest;
}

static int set_lamp(struct textlcd_light *light, const struct textlcd_lighting *wanted, bool afresh)
{
	/* Where there is a dimmer too, that does the dimming. */
	unsigned int percent = light->dimmer ? 100 : wanted->percent;
	u32 rgb = wanted->on ? wanted->color : 0;
	u8 levels[TEXTLCD_CHANNELS];

	for (int channel = TEXTLCD_BLUE; channel >= TEXTLCD_RED; channel--, rgb >>= 8)
		levels[channel] = DIV_ROUND_UP((rgb & 0xff) * percent, 100);
	return light->lamp->set(light->lamp, levels, afresh);
}

static int set_dimmer(struct textlcd_light *light, const struct textlcd_lighting *wanted)
{
	const struct textlcd_lighting *applied = &light->applied;
	int ret = 0;

	if (wanted->dims != applied->dims)
		ret = textlcd_dimmer_dim(light->dimmer, wanted->percent);
	if (!ret && (wanted->on != applied->on || wanted->switches != applied->switches))
		ret = textlcd_dimmer_switch(light->dimmer, wanted->on, wanted->percent);
	return ret;
}

/* The text never pays for a failure here. The log gets one line, and each repair tries again. */
static void note_result(struct textlcd_light *light, int ret)
{
	if (ret && !light->failing)
		dev_err_ratelimited(light->dev, "the backlight or the contrast failed (%pe)\n",
				    ERR_PTR(ret));
	light->failing = ret;
}

/* Set what has changed, or after textlcd_light_forget() all that only we can set. */
void textlcd_light_set(struct textlcd_light *light, const struct textlcd_lighting *wanted)
{
	const struct textlcd_lighting *applied = &light->applied;
	bool switched = !light->known || wanted->on != applied->on;
	struct textlcd_bus *bus = light->bus;
	int ret = 0;

	if (bus->error)
		return;

	if (bus->has_light && switched)
		ret = bus->ops->light(bus, wanted->on);
	if (light->dimmer)
		ret = set_dimmer(light, wanted) ?: ret;
	if (light->lamp &&
	    (switched || wanted->percent != applied->percent || wanted->color != applied->color))
		ret = set_lamp(light, wanted, !light->known) ?: ret;
	if (light->contrast && (!light->known || wanted->contrast != applied->contrast))
		ret = textlcd_contrast_set(light->contrast, wanted->contrast) ?: ret;

	if (ret || !light->known)
		note_result(light, ret);
	light->known = true;
	light->applied = *wanted;
}

/* Unseen, restore what a chip may have lost with its power, and try again what has failed. */
void textlcd_light_refresh(struct textlcd_light *light)
{
	struct textlcd_lighting wanted = light->applied;

	if (light->failing) {
		textlcd_light_forget(light);
		light->applied.switches--;
		textlcd_light_set(light, &wanted);
	} else if (light->lamp) {
		note_result(light, set_lamp(light, &wanted, true));
	}
}

/* A dimmer's own driver darkens it. The next textlcd_light_set() lights the rest again. */
void textlcd_light_suspend(struct textlcd_light *light)
{
	if (light->bus->has_light && !light->bus->error)
		light->bus->ops->light(light->bus, false);
	if (light->lamp && !light->bus->error)
		set_lamp(light, &(struct textlcd_lighting) { .on = false }, false);
	textlcd_light_forget(light);
}

/*
 * This may run beside textlcd_light_set(), whose work it foresees.
 *
 * Return: the level that the light has, or will have once @wanted is applied; 0 if it is dark.
 */
unsigned int textlcd_light_percent(const struct textlcd_light *light,
				   const struct textlcd_lighting *wanted)
{
	bool switching = wanted->switches != READ_ONCE(light->applied.switches) ||
			 wanted->on != READ_ONCE(light->applied.on);

	if (!wanted->on && (switching || !light->dimmer || light->bus->has_light))
		return 0;
	if (!light->dimmer || wanted->dims != READ_ONCE(light->applied.dims))
		return wanted->percent;
	if (switching)
		return textlcd_dimmer_percent(light->dimmer) ?: wanted->percent;
	return textlcd_dimmer_is_lit(light->dimmer) ? textlcd_dimmer_percent(light->dimmer) : 0;
}
