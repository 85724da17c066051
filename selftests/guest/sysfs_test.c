// SPDX-License-Identifier: GPL-2.0
/*
 * /sys/class/textlcd/lcdN/
 */
#include "fixture.h"

RIG_FIXTURE(mode, up_fully_wired())

FIXTURE_VARIANT(mode) {
	const char *name, *initial, *other, *bytes, *glass;
};

#define MODE(name, ...)	FIXTURE_VARIANT_ADD(mode, name) { #name, __VA_ARGS__ }

MODE(display, "1", "0", "a", "/");
MODE(wrap, "1", "0", "0123456789abcdefg", "0123456789abcdef/");
MODE(scroll, "1", "0", "a\nb\nc", "c/b");
MODE(autoshift, "0", "1", "\e[3Gabc", "bc/");
MODE(charset, "utf8", "raw", "\xe4", "<E4>/");
MODE(direction, "ltr", "rtl", "\e[3Gab", " ba/");
MODE(lines, "2", "1", "a\nb", "a/");
MODE(rom, "a00", "st0b", "é", "<82>/");

TEST_F(mode, reads_writes_and_refuses)
{
	EXPECT_EQ(EINVAL, set_attribute(lcd, variant->name, "7\n"));
	EXPECT_STREQ(variant->initial, attribute(lcd, variant->name));
	EXPECT_EQ(0, set_attribute(lcd, variant->name, text_of("%s\n", variant->other)));
	EXPECT_STREQ(variant->other, attribute(lcd, variant->name));
	put(lcd, variant->bytes);
	EXPECT_GLASS(variant->glass);
}

RIG_FIXTURE(sysfs, up_fully_wired())

TEST_F(sysfs, facts)
{
	EXPECT_STREQ("16", attribute(lcd, "columns"));
	EXPECT_STREQ("2", attribute(lcd, "rows"));
	EXPECT_STREQ("4", attribute(lcd, "bus_width"));
	EXPECT_STREQ("0", attribute(lcd, "charlcd_compatible"));
	EXPECT_EQ(EACCES, set_attribute(lcd, "columns", "8"));
}

TEST_F(sysfs, backlight)
{
	EXPECT_EQ(0, set_attribute(lcd, "backlight", "0"));
	EXPECT_FALSE(look(lcd)->lit);
	EXPECT_STREQ("0", attribute(lcd, "brightness"));
	EXPECT_EQ(EOPNOTSUPP, set_attribute(lcd, "brightness", "50"));
	EXPECT_EQ(0, set_attribute(lcd, "brightness", "100"));
	EXPECT_TRUE(look(lcd)->lit);
	EXPECT_STREQ("1", attribute(lcd, "backlight"));
}

TEST_F(sysfs, the_tall_font_needs_one_line)
{
	EXPECT_EQ(EINVAL, set_attribute(lcd, "font", "5x10"));
	EXPECT_EQ(0, set_attribute(lcd, "lines", "1"));
	EXPECT_EQ(0, set_attribute(lcd, "font", "5x10"));
	EXPECT_EQ(1, look(lcd)->chips[0].f);
}

TEST_HARNESS_MAIN
