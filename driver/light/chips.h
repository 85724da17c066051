/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_LIGHT_CHIPS_H
#define TEXTLCD_LIGHT_CHIPS_H

#include "bus/lamp.h"

struct i2c_client;

struct textlcd_lamp *devm_textlcd_led_chip_get(struct i2c_client *display);

#endif /* TEXTLCD_LIGHT_CHIPS_H */
