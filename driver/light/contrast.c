// SPDX-License-Identifier: GPL-2.0
/*
 * Contrast from a PWM output, which feeds the module's V0 through a low-pass filter
 */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "compat/compat.h"
#include "light/contrast.h"

/* Return: NULL if the display has none. */
struct pwm_device *devm_textlcd_contrast_get(struct device *dev)
{
	struct pwm_device *pwm;

	if (!device_property_present(dev, "pwms"))
		return NULL;

	pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(pwm))
		dev_err_probe(dev, PTR_ERR(pwm), "pwms: cannot have the contrast's channel\n");
	return pwm;
}

/* The lower V0 is, the darker the dots are. */
int textlcd_contrast_set(struct pwm_device *pwm, unsigned int percent)
{
	struct pwm_state state;

	pwm_init_state(pwm, &state);
	state.enabled = true;
	return pwm_set_relative_duty_cycle(&state, 100 - percent, 100) ?:
	       pwm_apply_might_sleep(pwm, &state);
}
