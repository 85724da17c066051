// SPDX-License-Identifier: GPL-2.0
/*
 * The PWM outputs that dim the simulated backlight and set its contrast
 */
#include <linux/module.h>
#include <linux/pwm.h>
#include <linux/version.h>

#include "pwm.h"

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define pwmchip_parent(chip)	((chip)->dev)

static struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm, size_t size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = npwm;
	return chip;
}
#endif

static int apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	struct lcdsim *sim = dev_get_drvdata(pwmchip_parent(chip));
	bool inverted = state->polarity == PWM_POLARITY_INVERSED;
	u32 active = state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0;

	guard(raw_spinlock_irqsave)(&sim->lock);
	if (sim->dead_pwm)
		return -EIO;
	sim->board.duty[pwm->hwpwm] = inverted ? 100 - active : active;
	return 0;
}

static const struct pwm_ops ops = { .apply = apply };

int lcdsim_pwm_add(struct lcdsim *sim, struct device *dev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(dev, LCDSIM_PWM_CHANNELS, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &ops;
	return devm_pwmchip_add(dev, chip);
}
