/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_REST_H
#define TEXTLCD_REST_H

#include <linux/ktime.h>
#include <linux/types.h>

/**
 * struct textlcd_rest - How long the bus is left to others; starts as zeros
 * @until: no frame is drawn before then, unless somebody waits for it
 * @latest: as far as repairs may put that off
 * @failed: when the bus began to fail; 0 while it works
 */
struct textlcd_rest {
	ktime_t until;
	ktime_t latest;
	ktime_t failed;
};

void textlcd_rest_after_frame(struct textlcd_rest *rest, ktime_t began, s64 busy_ns);
void textlcd_rest_after_repair(struct textlcd_rest *rest, s64 busy_ns);
void textlcd_rest_after_failure(struct textlcd_rest *rest);

#endif /* TEXTLCD_REST_H */
