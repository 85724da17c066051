/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Commands as a user would type them, on the display that is /dev/lcd0
 */
#ifndef SHELL_H
#define SHELL_H

#include "fixture.h"

static inline void up_lcd0(void)
{
	rig_up(lcd, "dtoverlay=textlcd,pin_bl=18,id=0",
	       with_pin(sim_generic(16, 2), LCDSIM_LIGHT, 18));
	put(lcd, "\f");
	look(lcd);
}

#define EXPECT_RUN(status, command, part)			\
	do {							\
		char *output_;					\
								\
		EXPECT_EQ(status, run(command, &output_));	\
		EXPECT_HAS(output_, part);			\
	} while (0)

#endif /* SHELL_H */
