/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_PACER_H
#define TEXTLCD_PACER_H

#include <linux/ktime.h>

void textlcd_sleep_until(ktime_t time);
void textlcd_wake_up_at(ktime_t time);
void textlcd_pace(ktime_t first, ktime_t (*step)(void *data), void *data);

#endif /* TEXTLCD_PACER_H */
