# SPDX-License-Identifier: GPL-2.0
# The tests that run on the host. Those named for glyphs or the tool are linked with lcdctl's
# sources, and the others with the driver's and the simulator's.

# The driver's sources include these, and host/kernel.h stands in for them all.
stand_ins := $(patsubst %,$(out)/include/linux/%.h,bitops bsearch ctype gpio/consumer hex \
	     device gpio/driver hrtimer init kernel ktime list lockdep math64 mutex nls \
	     pinctrl/consumer property pwm sort string version wait workqueue)
as_kernel := -include host/kernel.h -I$(out)/include -D__init= -D__initconst=

$(stand_ins):
	install -D /dev/null $@

host_cc := $(warnings) -g -O1 $(includes) -fsanitize=address,undefined -fno-sanitize-recover=all
as_tool := -iquote ../tools -I../tools/core -I../driver -DLIBGPIOD=0 -DVERSION='"$(VERSION)"'

include sim/model.mk
driver_sources := $(model) host/wires.c host/events.c host/pipeline.c host/display.c \
		  $(wildcard $(patsubst %,../driver/%/*.c,draw terminal charset controller board)) \
		  $(patsubst %,../driver/bus/%.c,gpio link stream expander)
tool_sources := $(filter-out %/main.c,$(wildcard ../tools/*.c ../tools/*/*.c)) \
		$(patsubst %,../driver/%.c,charset/roms charset/unicode \
			charset/accents charset/plain terminal/modes terminal/syntax board/boards)
tool_sources += $(filter-out %/catch.c,$(wildcard ../tools/run/library/*.c))
tool_headers := $(wildcard ../tools/*.h ../tools/*/*.h ../tools/*/*/*.h)

host-tests: overlays $(patsubst host/%.c,$(out)/host/%,$(wildcard host/*_test.c))

# $(call archive,driver|tool,FLAGS)
define archive
$(out)/host/$(1)/%.o: $(top)/%.c $(headers) $(tool_headers) $(stand_ins)
	mkdir -p $$(@D)
	gcc $(host_cc) $(2) -c -o $$@ $$<

$(out)/host/$(1).a: $(patsubst $(top)/%.c,$(out)/host/$(1)/%.o,$(abspath $($(1)_sources)))
	rm -f $$@
	ar qcs $$@ $$^
endef

# $(call linked_with,driver|tool,FLAGS,PREFIX OF THE PROGRAMS)
define linked_with
$(out)/host/$(3)%test: host/$(3)%test.c $(out)/host/$(1).a
	gcc $(host_cc) $(2) -o $$@ $$^

$(out)/host/$(3)%fuzz: host/$(3)%fuzz.c $($(1)_sources) $(headers) $(stand_ins)
	mkdir -p $$(@D)
	clang $(host_cc) $(2) -fsanitize=fuzzer -o $$@ $$(filter %.c,$$^)
endef

$(eval $(call archive,driver,$(as_kernel)))
$(eval $(call archive,tool,$(as_tool)))
$(eval $(call linked_with,driver,$(as_kernel),))
$(foreach prefix,glyph tool,$(eval $(call linked_with,tool,$(as_tool),$(prefix))))

$(patsubst %,$(out)/host/tool_%_test,field old_driver popup): host/mock_device.c

# It has the preloaded library's calls built in, and takes the display's requests itself.
$(out)/host/tool_run_test: host/tool_run_test.c ../tools/run/library/catch.c $(out)/host/tool.a
	gcc $(host_cc) $(as_tool) -pthread -Wl,--wrap=ioctl -o $@ $^

fuzz: $(patsubst host/%_fuzz.c,%.fuzz,$(wildcard host/*_fuzz.c))

%.fuzz: $(out)/host/%_fuzz
	mkdir -p $(out)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=512 -dict=host/fuzz.dict \
		-artifact_prefix=$(out)/ $(out)/corpus/$* 2>$(out)/$@.log || \
		{ tail -n 40 $(out)/$@.log; exit 1; }
	echo "$*: no finding. $$(tail -n 1 $(out)/$@.log)"

# The mutant comes first, so the linker leaves the archive's own copy out.
$(out)/checks/bus_test: host/bus_test.c $(out)/checks/mutant.c $(out)/host/driver.a
	gcc $(host_cc) $(as_kernel) -o $@ $^

.PHONY: fuzz host-tests
