// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C driver, for a backpack or a controller that is on the bus itself
 */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "bus/expander.h"
#include "bus/i2c-buses.h"
#include "compat/compat.h"
#include "drivers.h"
#include "light/chips.h"
#include "probe.h"
#include "properties.h"

#define EXPANDER_PINS	8

/**
 * struct board - What an I2C address can stand for
 * @ops: its bus
 * @chip: its controller, unless it is an expander, which may have any
 * @shortest: the fewest bytes that make a useful transfer
 * @pins: an expander's usual wiring, as in &struct textlcd_stream
 * @attach: adds the other parts of a board that is always wired so; may be NULL
 */
struct board {
	const struct textlcd_bus_ops *ops;
	const char *chip;
	unsigned int shortest;
	u8 pins[TEXTLCD_LINES];
	int (*attach)(struct device *dev, struct textlcd_stream *stream);
};

static const struct board pcf8574 = {
	.ops = &textlcd_pcf8574_ops,
	.shortest = 1,
	.pins = {
		[TEXTLCD_LINE_DATA] = BIT(4), BIT(5), BIT(6), BIT(7),
		[TEXTLCD_LINE_RS] = BIT(0),
		[TEXTLCD_LINE_RW] = BIT(1),
		[TEXTLCD_LINE_E] = BIT(2),
		[TEXTLCD_LINE_LIGHT] = BIT(3),
	},
};

static const struct board mcp23008 = {
	.ops = &textlcd_mcp23008_ops,
	.shortest = 2,
	.pins = {
		[TEXTLCD_LINE_DATA] = BIT(3), BIT(4), BIT(5), BIT(6),
		[TEXTLCD_LINE_RS] = BIT(1),
		[TEXTLCD_LINE_E] = BIT(2),
		[TEXTLCD_LINE_LIGHT] = BIT(7),
	},
};

static const struct board plate = {
	.ops = &textlcd_plate_ops,
	.shortest = 2,
	.pins = {
		[TEXTLCD_LINE_DATA] = BIT(4), BIT(3), BIT(2), BIT(1),
		[TEXTLCD_LINE_RS] = BIT(7),
		[TEXTLCD_LINE_RW] = BIT(6),
		[TEXTLCD_LINE_E] = BIT(5),
	},
	.attach = devm_textlcd_plate_attach,
};

static const struct board aip31068 = { &textlcd_native_ops, "aip31068", 2 };
static const struct board st7032 = { &textlcd_native_ops, "st7032", 2 };

static const struct pin_property {
	const char *name;
	enum textlcd_line first;
	unsigned int least, most;
} pin_properties[] = {
	{ "data-pins", TEXTLCD_LINE_DATA, 4, 4 },
	{ "enable-pins", TEXTLCD_LINE_E, 1, TEXTLCD_MAX_ENABLES },
	{ "rs-pin", TEXTLCD_LINE_RS, 1, 1 },
	{ "rw-pin", TEXTLCD_LINE_RW, 0, 1 },
	{ "backlight-pin", TEXTLCD_LINE_LIGHT, 0, 1 },
};

static int read_pins(struct device *dev, const struct pin_property *property,
		     struct textlcd_stream *stream)
{
	int count = max(device_property_count_u32(dev, property->name), 0);
	u32 pins[4];

	if (count < property->least || count > property->most ||
	    (count && device_property_read_u32_array(dev, property->name, pins, count)))
		return dev_err_probe(dev, -EINVAL, "%s: cannot have %d pin(s)\n", property->name,
				     count);

	for (int i = 0; i < count; i++) {
		if (pins[i] >= EXPANDER_PINS)
			return dev_err_probe(dev, -EINVAL, "%s: the expander has no pin %u\n",
					     property->name, pins[i]);
		if (textlcd_expander_pins(stream, 0, TEXTLCD_LINES) & BIT(pins[i]))
			return dev_err_probe(dev, -EBUSY, "%s: pin %u has another use too\n",
					     property->name, pins[i]);
		stream->pins[property->first + i] = BIT(pins[i]);
	}
	return 0;
}

static int wire_expander(struct device *dev, const struct board *board,
			 struct textlcd_stream *stream)
{
	bool usual = board->attach || !dev_fwnode(dev);
	int ret = 0;

	if (usual)
		memcpy(stream->pins, board->pins, sizeof(stream->pins));
	for (int i = 0; !usual && !ret && i < ARRAY_SIZE(pin_properties); i++)
		ret = read_pins(dev, &pin_properties[i], stream);

	stream->bus.width = 4;
	stream->bus.enables = stream->pins[TEXTLCD_LINE_E + 1] ? 2 : 1;
	stream->bus.has_rw = stream->pins[TEXTLCD_LINE_RW];
	stream->bus.has_light = stream->pins[TEXTLCD_LINE_LIGHT];
	stream->light_active_low = device_property_present(dev, "backlight-active-low");
	/* The light starts on, and the pins that are not ours stay high, as at power-on. */
	stream->levels = stream->light_active_low ? ~stream->pins[TEXTLCD_LINE_LIGHT] : 0xff;
	return ret;
}

/* This sends nothing, so a display that is plugged in later has its device all the same. */
static int textlcd_i2c_probe(struct i2c_client *client)
{
	const struct board *board = i2c_get_match_data(client);
	struct device *dev = &client->dev;
	struct textlcd_stream *stream;
	int ret;

	if (!board)
		return -ENODEV;

	stream = devm_kzalloc(dev, sizeof(*stream), GFP_KERNEL);
	if (!stream)
		return -ENOMEM;
	stream->bus = (struct textlcd_bus) { .ops = board->ops, .width = 8, .enables = 1 };
	stream->prefix = TEXTLCD_NO_PREFIX;

	textlcd_link_init(&stream->link, client);
	if (stream->link.longest < board->shortest)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "the adapter cannot send %u byte(s) at once\n",
				     board->shortest);

	stream->bus.lamp = devm_textlcd_led_chip_get(client);
	ret = PTR_ERR_OR_ZERO(stream->bus.lamp);
	if (!ret && !board->chip)
		ret = wire_expander(dev, board, stream);
	if (!ret && board->attach)
		ret = board->attach(dev, stream);
	return ret ?: textlcd_probe(dev, &stream->bus, board->chip);
}

static void textlcd_i2c_shutdown(struct i2c_client *client)
{
	textlcd_shutdown(&client->dev);
}

static const struct of_device_id textlcd_i2c_of_match[] = {
	{ .compatible = "hit,hd44780u-pcf8574", .data = &pcf8574 },
	{ .compatible = "hit,hd44780u-mcp23008", .data = &mcp23008 },
	{ .compatible = "hit,hd44780u-aip31068", .data = &aip31068 },
	{ .compatible = "sitronix,st7032", .data = &st7032 },
	{ .compatible = TEXTLCD_PLATE_COMPATIBLE, .data = &plate },
	/* As in version 1.1.0. The kernel knows no such vendor, so the binding has the other. */
	{ .compatible = "icore,aip31068", .data = &aip31068 },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_i2c_of_match);

static const struct i2c_device_id textlcd_i2c_ids[] = {
	{ .name = "textlcd-pcf8574", .driver_data = (kernel_ulong_t)&pcf8574 },
	{ .name = "textlcd-mcp23008", .driver_data = (kernel_ulong_t)&mcp23008 },
	{ .name = "textlcd-aip31068", .driver_data = (kernel_ulong_t)&aip31068 },
	{ .name = "textlcd-st7032", .driver_data = (kernel_ulong_t)&st7032 },
	{ .name = "textlcd-plate", .driver_data = (kernel_ulong_t)&plate },
	{ }
};
MODULE_DEVICE_TABLE(i2c, textlcd_i2c_ids);

static struct i2c_driver textlcd_i2c_driver = {
	.textlcd_i2c_probe_member = textlcd_i2c_probe,
	.shutdown = textlcd_i2c_shutdown,
	.id_table = textlcd_i2c_ids,
	.driver = {
		.name = "textlcd",
		.of_match_table = textlcd_i2c_of_match,
		.pm = pm_sleep_ptr(&textlcd_pm),
	},
};

int textlcd_i2c_init(void)
{
	return i2c_add_driver(&textlcd_i2c_driver);
}

void textlcd_i2c_exit(void)
{
	i2c_del_driver(&textlcd_i2c_driver);
}
