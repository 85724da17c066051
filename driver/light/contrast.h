/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_CONTRAST_H
#define TEXTLCD_CONTRAST_H

struct device;
struct pwm_device;

struct pwm_device *devm_textlcd_contrast_get(struct device *dev);
int textlcd_contrast_set(struct pwm_device *pwm, unsigned int percent);

#endif /* TEXTLCD_CONTRAST_H */
