// SPDX-License-Identifier: GPL-2.0
/*
 * A kernel without high-resolution timers
 */
#include <time.h>

#include "fixture.h"

RIG_FIXTURE(coarse)

FIXTURE_VARIANT(coarse) {
	const char *line;
	int rw_pin;
};

FIXTURE_VARIANT_ADD(coarse, header) { "dtoverlay=textlcd,lc2041", LCDSIM_UNWIRED };
FIXTURE_VARIANT_ADD(coarse, reads) { "dtoverlay=textlcd,lc2041,pin_rw=16,read_enable", 16 };
FIXTURE_VARIANT_ADD(coarse, sleeping_lines) {
	"dtoverlay=textlcd,lc2041 # sim:can-sleep", LCDSIM_UNWIRED
};

TEST_F(coarse, keeps_every_timing_and_does_not_wait_a_tick_for_each_byte)
{
	struct timespec tick;
	long long began;

	clock_getres(CLOCK_MONOTONIC, &tick);
	ASSERT_LE(MS, tick.tv_nsec);
	rig_up(lcd, variant->line, with_pin(sim_named("lc2041"), LCDSIM_RW, variant->rw_pin));
	began = now();
	EXPECT_STREQ(fill(lcd, 0), glass(lcd));
	EXPECT_GT(40, (now() - began) / tick.tv_nsec);
	EXPECT_EQ(0, ask(lcd, TEXTLCD_REPAIR, NULL));
}

TEST_HARNESS_MAIN
