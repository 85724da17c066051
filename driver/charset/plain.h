/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_PLAIN_H
#define TEXTLCD_PLAIN_H

#include <linux/nls.h>
#include <linux/types.h>

#define TEXTLCD_PLAIN_MOST	6	/* as in rad/s² */

int textlcd_plain(u32 ch, u32 plain[TEXTLCD_PLAIN_MOST]);

#endif /* TEXTLCD_PLAIN_H */
