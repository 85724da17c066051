# SPDX-License-Identifier: GPL-2.0
# Builds the modules and programs of the tests, under build/.

include ../version.mk

KERNEL ?= 6.12
top := $(abspath ..)
cache := $(or $(TEXTLCD_CACHE),$(or $(XDG_CACHE_HOME),$(HOME)/.cache)/textlcd)
out := $(top)/build
guest := $(out)/guest
guest_lib := $(cache)/guest/usr/lib/aarch64-linux-gnu

warnings := -Wall -Werror -std=gnu11 -D_GNU_SOURCE -funsigned-char
includes := -I../driver/uapi -iquote sim -iquote guest \
	    -isystem $(cache)/6.12-arm64/source/tools/testing/selftests
guest_cc := aarch64-linux-gnu-gcc $(warnings) -O1 $(includes)
gpiod := -isystem $(cache)/guest/usr/include -L$(guest_lib) -lgpiod

basics: modules overlays $(addprefix $(guest)/,usr/bin/lcdctl usr/bin/glass roms.tsv etc/terminfo)

modules:
	pi/modules.sh $(KERNEL)

overlays:
	$(MAKE) -C .. overlays

$(guest)/usr/bin/lcdctl: $(wildcard ../tools/*.[ch]) ../driver/unicode.c
	mkdir -p $(@D)
	$(MAKE) -C ../tools O=$(@D) CC=aarch64-linux-gnu-gcc CFLAGS='-O2 -Werror' LIBGPIOD=1 \
		GPIOD_FLAGS='$(gpiod)'

$(guest)/usr/bin/glass: sim/viewer.c sim/catalogue.c $(wildcard sim/*.h)
	mkdir -p $(@D)
	$(guest_cc) -o $@ $(filter %.c,$^)

$(guest)/roms.tsv: sim/roms.tsv
	install -D $< $@

$(guest)/etc/terminfo: ../tools/textlcd.terminfo
	mkdir -p $@
	tic -x -o $@ $<
	touch $@

.PHONY: basics modules overlays
