/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_PROPERTIES_H
#define TEXTLCD_PROPERTIES_H

struct device;
struct textlcd_bus;
struct textlcd_config;

#define TEXTLCD_COMPATIBLE		"hit,hd44780u"
#define TEXTLCD_PLATE_COMPATIBLE	"adafruit,lcd-pi-plate"

int textlcd_read_properties(struct device *dev, struct textlcd_bus *bus, const char *chip,
			    struct textlcd_config *config);

#endif /* TEXTLCD_PROPERTIES_H */
