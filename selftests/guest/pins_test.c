// SPDX-License-Identifier: GPL-2.0
/*
 * The unchanged overlay on the Pi's own GPIO controller. This boots on its own.
 */
#include "chip.h"
#include "fixture.h"

static const char line[] __attribute__((__used__)) = "dtoverlay=textlcd # no-simulator";

/* The lines that the driver has, as outputs */
static char *claimed(void)
{
	struct gpiod_chip *chip = chip_labelled("pinctrl-bcm2835");
	char *text = text_of("%s", "");

	for (int i = 0; i < 28; i++) {
		struct gpiod_line_info *pin = gpiod_chip_get_line_info(chip, i);

		if (!strcmp(gpiod_line_info_get_consumer(pin) ?: "", "textlcd") &&
		    gpiod_line_info_get_direction(pin) == GPIOD_LINE_DIRECTION_OUTPUT)
			sprintf(text + strlen(text), "%d ", i);
	}
	gpiod_chip_close(chip);
	return text;
}

TEST(lines_are_claimed_then_released)
{
	EXPECT_STREQ("", claimed());
	ASSERT_EQ(0, run("insmod /modules/textlcd.ko && echo Hello >/dev/lcd0", NULL));
	EXPECT_STREQ("6 13 19 20 21 26 ", claimed());
	ASSERT_EQ(0, run("rmmod textlcd", NULL));
	EXPECT_STREQ("", claimed());
	EXPECT_NE(0, access("/dev/lcd0", F_OK));
}

TEST_HARNESS_MAIN
