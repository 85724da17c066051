/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_LIGHT_H
#define TEXTLCD_LIGHT_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct pwm_device;
struct textlcd_bus;
struct textlcd_lamp;

#define TEXTLCD_WHITE	0xffffff

/**
 * struct textlcd_lighting - What users want of the backlight and the contrast
 * @on: the light is switched on
 * @percent: the level that they last gave; never 0
 * @color: as 0xRRGGBB
 * @contrast: in percent
 * @switches: counts the times that they switched it, even to what it was
 * @dims: counts the times that they gave a level
 *
 * Others can change a dimmer too, so it is set only when a user has asked again.
 */
struct textlcd_lighting {
	bool on;
	u8 percent;
	u32 color;
	u8 contrast;
	u32 switches;
	u32 dims;
};

/**
 * struct textlcd_light - The light behind the glass, and what else is not the controller's
 * @dev: for the log
 * @bus: may have its switch
 * @dimmer: dims it; may be NULL
 * @lamp: its LEDs; may be NULL
 * @contrast: feeds V0; may be NULL
 * @known: the hardware follows @applied
 * @failing: but for a part that has failed
 * @applied: what was last asked of the hardware
 */
struct textlcd_light {
	struct device *dev;
	struct textlcd_bus *bus;
	struct backlight_device *dimmer;
	struct textlcd_lamp *lamp;
	struct pwm_device *contrast;
	bool known;
	bool failing;
	struct textlcd_lighting applied;
};

int devm_textlcd_light_init(struct textlcd_light *light, struct device *dev,
			    struct textlcd_bus *bus);
u32 textlcd_light_wired(const struct textlcd_light *light);
u32 textlcd_light_nearest(const struct textlcd_light *light, u32 color);
void textlcd_light_refresh(struct textlcd_light *light);
void textlcd_light_suspend(struct textlcd_light *light);
void textlcd_light_set(struct textlcd_light *light, const struct textlcd_lighting *wanted);
unsigned int textlcd_light_percent(const struct textlcd_light *light,
				   const struct textlcd_lighting *wanted);

static inline void textlcd_light_forget(struct textlcd_light *light)
{
	light->known = false;
}

#endif /* TEXTLCD_LIGHT_H */
