/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_LEDS_H
#define TEXTLCD_LEDS_H

#include "bus/lamp.h"

struct device;

#if IS_ENABLED(CONFIG_LEDS_TRIGGERS)

int textlcd_leds_init(void);
void textlcd_leds_exit(void);
struct textlcd_lamp *devm_textlcd_leds_get(struct device *dev);

#else

static inline int textlcd_leds_init(void) { return 0; }
static inline void textlcd_leds_exit(void) { }
static inline struct textlcd_lamp *devm_textlcd_leds_get(struct device *dev) { return NULL; }

#endif

#endif /* TEXTLCD_LEDS_H */
