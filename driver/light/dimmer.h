/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_DIMMER_H
#define TEXTLCD_DIMMER_H

#include <linux/types.h>

struct backlight_device;
struct device;

struct backlight_device *devm_textlcd_dimmer_get(struct device *dev);
unsigned int textlcd_dimmer_percent(struct backlight_device *dimmer);
bool textlcd_dimmer_is_lit(struct backlight_device *dimmer);
int textlcd_dimmer_dim(struct backlight_device *dimmer, unsigned int percent);
int textlcd_dimmer_switch(struct backlight_device *dimmer, bool on, unsigned int percent);

#endif /* TEXTLCD_DIMMER_H */
