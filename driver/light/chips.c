// SPDX-License-Identifier: GPL-2.0
/*
 * The LED chips that some modules have beside their controller, on the same I2C bus
 *
 * Raspberry Pi's and Debian's kernels lack drivers for most of them. None is read:
 * writing its few registers again restores it, and changes nothing that can be seen.
 */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "light/chips.h"

#define MOST_CHIPS	2	/* for one type */
#define RESET_US	200

struct setting {
	u8 reg, value;
};

/**
 * struct chip - A kind of LED chip, as one maker has wired it
 * @reset: unless 0, what to write to register 0 before its first use; it may not acknowledge
 * @setup: what to send whenever it may have lost its power
 * @setups: how many those are
 * @levels: the register of each channel; only red's, if it has no colour
 * @full: the highest level
 * @switches: unless 0, a register with two bits for each channel, since no level is dark
 * @update: unless 0, a register that has to be written for the levels to show
 */
struct chip {
	u8 reset;
	struct setting setup[4];
	u8 setups;
	u8 levels[TEXTLCD_CHANNELS];
	u8 full;
	u8 switches;
	u8 update;
};

static const struct chip pca9633 = {
	/* Awake, open drain, each output by its own PWM */
	.setup = { { 0x00, 0x00 }, { 0x01, 0x00 }, { 0x08, 0xaa } }, .setups = 3,
	.levels = { 0x04, 0x03, 0x02 }, .full = 255,
};

static const struct chip sgm31323 = {
	.reset = 0x07,
	.levels = { 0x06, 0x07, 0x08 }, .full = 191, .switches = 0x04,
};

static const struct chip sn3193_white = {
	/* Running, not breathing, 42 mA, the first output alone */
	.setup = { { 0x00, 0x20 }, { 0x02, 0x00 }, { 0x03, 0x00 }, { 0x1d, 0x01 } }, .setups = 4,
	.levels = { 0x04 }, .full = 255, .update = 0x07,
};

static const struct chip sn3193_colored = {
	/* Likewise, with 10 mA on all three */
	.setup = { { 0x00, 0x20 }, { 0x02, 0x00 }, { 0x03, 0x04 }, { 0x1d, 0x07 } }, .setups = 4,
	.levels = { 0x06, 0x05, 0x04 }, .full = 255, .update = 0x07,
};

/* DFRobot does not name it. */
static const struct chip dfrobot_v2 = { .levels = { 0x01, 0x02, 0x03 }, .full = 255 };

/* Of a type's chips, the module has the first that answers. */
static const struct type {
	const char *name;
	struct {
		const struct chip *chip;
		u8 address;
	} at[MOST_CHIPS];
} types[] = {
	{ "grove-rgb", { { &pca9633, 0x62 } } },
	{ "grove-rgb-v5", { { &sgm31323, 0x30 } } },
	{ "waveshare", { { &sn3193_white, 0x6b } } },
	{ "waveshare-rgb", { { &pca9633, 0x60 } } },
	{ "dfrobot-rgb", { { &dfrobot_v2, 0x2d }, { &sn3193_colored, 0x6b } } },
};

/**
 * struct led_chip - One display's
 * @lamp: what the display sees of it
 * @type: what it may be
 * @clients: for each of those; NULL if another device has the address
 * @found: which has answered, or -1
 */
struct led_chip {
	struct textlcd_lamp lamp;
	const struct type *type;
	struct i2c_client *clients[MOST_CHIPS];
	int found;
};

static int send(struct i2c_client *client, const struct setting *settings, unsigned int count)
{
	int ret = 0;

	for (; !ret && count--; settings++)
		ret = i2c_smbus_write_byte_data(client, settings->reg, settings->value);
	return ret;
}

static int show(struct i2c_client *client, const struct chip *chip, const u8 *levels, bool afresh)
{
	struct setting settings[TEXTLCD_CHANNELS + 2], *end = settings;
	u8 lit = 0;

	for (int i = 0; i < TEXTLCD_CHANNELS && chip->levels[i]; i++) {
		u8 level = DIV_ROUND_UP(levels[i] * chip->full, 255);

		*end++ = (struct setting) { chip->levels[i], level };
		lit |= !!levels[i] << 2 * i;
	}
	if (chip->switches)
		*end++ = (struct setting) { chip->switches, lit };
	if (chip->update)
		*end++ = (struct setting) { chip->update };

	return send(client, chip->setup, afresh ? chip->setups : 0) ?:
	       send(client, settings, end - settings);
}

static int set_lamp(struct textlcd_lamp *lamp, const u8 levels[TEXTLCD_CHANNELS], bool afresh)
{
	struct led_chip *led = container_of(lamp, struct led_chip, lamp);
	int ret = -EBUSY, found = led->found;

	if (found >= 0)
		return show(led->clients[found], led->type->at[found].chip, levels, afresh);

	for (int i = 0; ret && i < MOST_CHIPS; i++) {
		const struct chip *chip = led->type->at[i].chip;

		if (!led->clients[i])
			continue;
		if (chip->reset) {
			i2c_smbus_write_byte_data(led->clients[i], 0x00, chip->reset);
			fsleep(RESET_US);
		}
		ret = show(led->clients[i], chip, levels, true);
		if (!ret)
			led->found = i;
	}
	return ret;
}

/* Return: NULL if the display has none. One that is absent or taken does not stop the text. */
struct textlcd_lamp *devm_textlcd_led_chip_get(struct i2c_client *display)
{
	struct device *dev = &display->dev;
	const struct type *type = types;
	struct led_chip *led;
	const char *name;

	if (device_property_read_string(dev, "backlight-type", &name))
		return NULL;
	while (strcmp(name, type->name))
		if (++type == types + ARRAY_SIZE(types))
			return ERR_PTR(dev_err_probe(dev, -EINVAL,
						     "backlight-type: cannot be \"%s\"\n", name));

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return ERR_PTR(-ENOMEM);
	led->lamp.set = set_lamp;
	led->lamp.colored = type->at[0].chip->levels[TEXTLCD_BLUE];
	led->lamp.dims = true;
	led->type = type;
	led->found = -1;

	for (int i = 0; i < MOST_CHIPS && type->at[i].chip; i++) {
		struct i2c_client *client;

		client = devm_i2c_new_dummy_device(dev, display->adapter, type->at[i].address);
		led->clients[i] = IS_ERR(client) ? NULL : client;
	}
	return &led->lamp;
}
