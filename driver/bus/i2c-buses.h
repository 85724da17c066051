/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The buses that are a &struct textlcd_stream
 */
#ifndef TEXTLCD_I2C_BUSES_H
#define TEXTLCD_I2C_BUSES_H

#include "bus/stream.h"

struct device;

extern const struct textlcd_bus_ops textlcd_pcf8574_ops;
extern const struct textlcd_bus_ops textlcd_mcp23008_ops;
extern const struct textlcd_bus_ops textlcd_plate_ops;
extern const struct textlcd_bus_ops textlcd_native_ops;

int devm_textlcd_plate_attach(struct device *dev, struct textlcd_stream *stream);

#endif /* TEXTLCD_I2C_BUSES_H */
