// SPDX-License-Identifier: GPL-2.0
/*
 * The first two bytes choose the display and its modes; the rest are written to it.
 */
#include <err.h>

#include "fuzz.h"
#include "pipeline.h"

#define BYTES_PER_FRAME	24

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t size)
{
	const u32 modes = TEXTLCD_MODE_SCROLL | TEXTLCD_MODE_RIGHT_TO_LEFT |
			  TEXTLCD_MODE_AUTO_SHIFT;

	if (size < 2)
		return 0;
	pipeline_start(bytes[0]);
	textlcd_screen_set_modes(&pipeline.screen, modes, bytes[1]);

	for (size_t at = 2; at < size; at += BYTES_PER_FRAME) {
		size_t count = min(size - at, (size_t)BYTES_PER_FRAME);

		if (!pipeline_splits_alike(bytes + at, count, bytes[at] % count))
			errx(1, "splitting the input changed the screen");
		pipeline_draw();
		if (*pipeline_flaw())
			errx(1, "the glass has %s", pipeline_flaw());
	}
	return 0;
}
