/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_READBACK_H
#define LCDCTL_READBACK_H

#include <linux/nls.h>
#include <linux/textlcd.h>

void read_back(int fd, u32 cells[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLUMNS]);

#endif /* LCDCTL_READBACK_H */
