# SPDX-License-Identifier: GPL-2.0

# In a kernel tree, Kbuild reads this file and not the Makefile beside it.
obj-$(CONFIG_TEXTLCD) += driver/
