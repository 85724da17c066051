// SPDX-License-Identifier: GPL-2.0
/*
 * Being a quiet neighbour: how soon to draw again, and how soon to try a bus that has failed
 */
#include <linux/minmax.h>

#include "draw/rest.h"

#define FRAME_NS	(40 * NSEC_PER_MSEC)	/* nobody reads faster */
#define CREDIT_NS	(3 * FRAME_NS)		/* so a redraw in a few writes shows at once */
#define LONGEST_STALL_NS (500 * NSEC_PER_MSEC)

/* A loose contact is soon back. A display that has been gone for long may be gone for good. */
#define PATIENCE_NS	(2000 * NSEC_PER_MSEC)
#define SOONEST_TRY_NS	(250 * NSEC_PER_MSEC)
#define LATEST_TRY_NS	(5000LL * NSEC_PER_MSEC)

/* The others get a little more of the bus than we took, which pays for the credit. */
static s64 with_rest(s64 busy_ns)
{
	return 2 * busy_ns + (busy_ns >> 3);
}

/* A frame that somebody waited for may have come early, and leaves no debt. */
void textlcd_rest_after_frame(struct textlcd_rest *rest, ktime_t began, s64 busy_ns)
{
	rest->until = clamp(rest->until, began - CREDIT_NS, began) +
		      max_t(s64, with_rest(busy_ns), FRAME_NS);
	rest->latest = rest->until + LONGEST_STALL_NS;
	rest->failed = 0;
}

/* For a repair's step while a frame waits. The repair has a deadline, so the frames pay. */
void textlcd_rest_after_repair(struct textlcd_rest *rest, s64 busy_ns)
{
	rest->until = min(rest->until + with_rest(busy_ns), rest->latest);
}

void textlcd_rest_after_failure(struct textlcd_rest *rest)
{
	ktime_t now = ktime_get();

	rest->failed = rest->failed ?: now;
	rest->until = now + clamp_t(s64, (now - rest->failed - PATIENCE_NS) >> 1, SOONEST_TRY_NS,
				    LATEST_TRY_NS);
}
