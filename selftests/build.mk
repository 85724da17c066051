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
gpiod1 := -isystem $(cache)/guest/usr/include -L$(guest_lib) -lgpiod
gpiod2 := -isystem $(cache)/libgpiod2 -L$(cache)/libgpiod2 -lgpiod

basics: modules overlays $(addprefix $(guest)/,usr/bin/lcdctl usr/bin/glass roms.tsv etc/terminfo)

modules:
	pi/modules.sh $(KERNEL)

overlays:
	$(MAKE) -C .. overlays

# lcdctl has libgpiod 1.6, but with the newest kernel, libgpiod 2.
basics: $(if $(filter newest,$(KERNEL)),$(out)/newest/root/usr/bin/lcdctl)

%/usr/bin/lcdctl: major = $(if $(filter %/newest/root,$*),2,1)
%/usr/bin/lcdctl: $(wildcard ../tools/*.[ch]) ../driver/unicode.c
	mkdir -p $(@D)
	$(MAKE) -C ../tools O=$(@D) CC=aarch64-linux-gnu-gcc CFLAGS='-O2 -Werror' \
		LIBGPIOD=$(major) GPIOD_FLAGS='$(gpiod$(major))'

$(guest)/usr/bin/glass: sim/viewer.c sim/catalogue.c $(wildcard sim/*.h)
	mkdir -p $(@D)
	$(guest_cc) -o $@ $(filter %.c,$^)

$(guest)/roms.tsv: sim/roms.tsv
	install -D $< $@

$(guest)/etc/terminfo: ../tools/textlcd.terminfo
	mkdir -p $@
	tic -x -o $@ $<
	touch $@

# The driver's sources include these, and host/kernel.h stands in for them all.
stand_ins := $(patsubst %,$(out)/include/linux/%.h,bitops ctype gpio/consumer hex \
	     hrtimer kernel ktime math64 nls string version)
as_kernel := -include host/kernel.h -I$(out)/include

$(stand_ins):
	install -D /dev/null $@

# Programs for the emulated Pi

headers := $(wildcard guest/*.h sim/*.h host/*.h ../driver/*.h ../driver/uapi/linux/*.h)
rig := guest/rig.c guest/system.c sim/catalogue.c
font := $(addprefix ../driver/,font.c font-sheets.c likeness.c unicode.c)
programs := $(patsubst guest/%.c,%,$(wildcard guest/*_test.c)) ioctl32_test

guest-tests: basics $(addprefix $(guest)/tests/,$(programs) hello)

$(out)/rig.o: $(rig) $(headers)
	$(guest_cc) -r -o $@ $(rig)

$(guest)/tests/%: guest/%.c $(out)/rig.o $(headers)
	mkdir -p $(@D)
	$(guest_cc) -s -o $@ $(filter %.c %.o,$^) $(extra) $(gpiod2)

$(guest)/tests/unicode_test: $(font) $(stand_ins)
$(guest)/tests/unicode_test: private extra := $(as_kernel)

$(guest)/tests/ioctl32_test: guest/ioctl_test.c $(rig) $(headers)
	mkdir -p $(@D)
	arm-linux-gnueabihf-gcc $(warnings) $(includes) -D_FILE_OFFSET_BITS=64 -static -s -o $@ \
		$(filter %.c,$^)

$(guest)/tests/hello: ../Documentation/examples/hello.c $(headers)
	mkdir -p $(@D)
	$(guest_cc) -o $@ $<

$(guest)/tests/bench: $(wildcard bench/*.[ch]) $(out)/rig.o $(headers)
	mkdir -p $(@D)
	$(guest_cc) -o $@ $(filter %.c %.o,$^)

bench: basics $(guest)/tests/bench

# Programs for the host

host_cc := $(warnings) -g -O1 $(includes) -fsanitize=address,undefined -fno-sanitize-recover=all
model := sim/pins.c sim/chip.c sim/glass.c sim/catalogue.c host/wires.c
charset := $(font) ../driver/charset.c ../driver/roms.c
pipeline := host/pipeline.c $(model) $(charset) $(patsubst %,../driver/%.c,terminal escape \
	    charlcd screen layout frame render controller bus)
parser := ../tools/glyph-parse.c ../tools/glyph-names.c
host_programs := $(patsubst host/%.c,$(out)/host/%,$(wildcard host/*_test.c))

host-tests: overlays $(host_programs)

$(out)/host/bus_test: $(model) ../driver/bus.c
$(out)/host/font_test: $(charset)
$(out)/host/property_test $(out)/host/terminal_fuzz: $(pipeline)
$(out)/host/glyph_test: $(parser)
$(out)/host/glyph_fuzz: $(parser) ../tools/decode.c ../tools/args.c
$(out)/host/glyph_%: as_kernel := -I../tools/include

$(out)/host/%_test: host/%_test.c $(headers) $(stand_ins)
	mkdir -p $(@D)
	gcc $(host_cc) $(as_kernel) -o $@ $(filter %.c,$^)

$(out)/host/%_fuzz: host/%_fuzz.c $(headers) $(stand_ins)
	mkdir -p $(@D)
	clang $(host_cc) $(as_kernel) -fsanitize=fuzzer -o $@ $(filter %.c,$^)

fuzz: terminal.fuzz glyph.fuzz

%.fuzz: $(out)/host/%_fuzz
	mkdir -p $(out)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=512 -dict=host/fuzz.dict \
		-artifact_prefix=$(out)/ $(out)/corpus/$* 2>$(out)/$@.log || \
		{ tail -n 40 $(out)/$@.log; exit 1; }
	echo "$*: no finding. $$(tail -n 1 $(out)/$@.log)"

$(out)/checks/bus_test: host/bus_test.c $(model) $(out)/checks/bus.c
	gcc $(includes) $(as_kernel) -iquote ../driver -D_GNU_SOURCE -o $@ $^

.SECONDARY:
.PHONY: fuzz bench host-tests guest-tests basics modules overlays
