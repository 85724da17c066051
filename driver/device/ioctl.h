/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_IOCTL_H
#define TEXTLCD_IOCTL_H

#include <linux/types.h>

struct textlcd_file;

long textlcd_ioctl(struct textlcd_file *file, unsigned int cmd, void __user *arg, bool may_write);

#endif /* TEXTLCD_IOCTL_H */
