// SPDX-License-Identifier: GPL-2.0
/*
 * I2C buses that are not a Pi's own: with a limit that they hide, in software, behind a multiplexer
 */
#include <glob.h>

#include "suppliers.h"

RIG_FIXTURE(refusing)

FIXTURE_VARIANT(refusing) {
	const char *line, *module;
};

#define REFUSING(name, rest, module) \
	FIXTURE_VARIANT_ADD(refusing, name) { "dtoverlay=textlcd-" rest, module }

REFUSING(cp2112, "i2c # sim:refuses-over=61", "pcf8574");
REFUSING(one_byte, "i2c # sim:refuses-over=1", "pcf8574");
REFUSING(with_a_register, "i2c,mcp23008 # sim:refuses-over=7", "mcp23008");
REFUSING(with_a_control_byte, "i2c,aip31068 # sim:refuses-over=2", "aip31068");
REFUSING(plate, "plate # sim:refuses-over=32", "plate");

TEST_F(refusing, gets_shorter_transfers_and_loses_nothing)
{
	rig_up(lcd, variant->line, sim_named(variant->module));
	EXPECT_HAS(glass(lcd), " ready/");
	for (int round = 0; round < 3; round++)
		EXPECT_STREQ(fill(lcd, round), glass(lcd));
	EXPECT_STREQ("0", attribute(lcd, "bus_errors"));
	EXPECT_EQ(1, log_count("refuses long transfers"));
}

/* The bus is another driver's, which gives it its number. */
static void up_on_new_bus(const char *line, struct lcdsim_setup setup)
{
	glob_t found;

	rig_plug(lcd, line, setup);
	if (glob("/sys/bus/i2c/devices/*-0027", 0, NULL, &found))
		errx(1, "the bus has no display");
	snprintf(lcd->node, sizeof(lcd->node), "%s", basename(found.gl_pathv[0]));
	if (rig_bind(lcd))
		errx(1, "the driver does not bind");
}

RIG_FIXTURE(bus, load_drivers("i2c-gpio i2c-mux-pca954x"))

TEST_F(bus, of_two_gpio_lines)
{
	up_on_new_bus("dtoverlay=textlcd-i2c,pin_sda=23,pin_scl=24", sim_named("pcf8574"));
	EXPECT_STREQ(fill(lcd, 0), glass(lcd));
	EXPECT_EQ(0, lcd->state.counts.bus_us);
}

/* This is faster than what is assumed of a bus whose speed is not known. */
TEST_F(bus, behind_a_multiplexer_has_the_clock_of_its_parent)
{
	struct lcdsim_setup setup = sim_named("pcf8574");

	setup.quirks |= LCDSIM_BEHIND_MUX;
	setup.i2c_hz = 1000000;
	up_on_new_bus("dtoverlay=textlcd-i2c,i2c-path=i2c1/mux@70/i2c@3 # mux hz:1000000", setup);
	EXPECT_STREQ(fill(lcd, 0), glass(lcd));
}

TEST_HARNESS_MAIN
