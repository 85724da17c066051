# SPDX-License-Identifier: GPL-2.0
# The top Makefile's targets for the emulated Pi. Each first installs what it needs.

KERNEL ?= 6.12
build := $(MAKE) -s -j$(shell nproc) -f build.mk

test_packages := gcc-arm-linux-gnueabihf libc6-dev-armhf-cross dt-schema libgpiod-dev pkgconf

setup:
	@pi/setup.sh $(packages)
	@pi/kernel.sh 6.12
	@pi/kernel.sh $(KERNEL)

demo shell: setup
	@$(build) KERNEL=$(KERNEL) basics
	@pi/demo.sh $(KERNEL) $@

.PHONY: setup demo shell
