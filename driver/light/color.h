/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_COLOR_H
#define TEXTLCD_COLOR_H

#include <linux/types.h>

struct device;
struct textlcd_color;

#define TEXTLCD_WHITE	0xffffff

#if IS_ENABLED(CONFIG_LEDS_TRIGGERS)

int textlcd_colors_init(void);
void textlcd_colors_exit(void);

struct textlcd_color *devm_textlcd_color_get(struct device *dev);
bool textlcd_color_can_dim(const struct textlcd_color *color);
void textlcd_color_set(struct textlcd_color *color, u32 rgb, unsigned int percent);
void textlcd_color_refresh(struct textlcd_color *color);

#else

static inline int textlcd_colors_init(void) { return 0; }
static inline void textlcd_colors_exit(void) { }

static inline struct textlcd_color *devm_textlcd_color_get(struct device *dev) { return NULL; }
static inline bool textlcd_color_can_dim(const struct textlcd_color *color) { return false; }
static inline void textlcd_color_set(struct textlcd_color *color, u32 rgb, unsigned int percent) { }
static inline void textlcd_color_refresh(struct textlcd_color *color) { }

#endif

#endif /* TEXTLCD_COLOR_H */
