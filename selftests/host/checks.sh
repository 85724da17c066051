#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The host tests that are commands: bus mutants, device trees, completion.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/../pi/lib.sh"

cd "$top"
work=build/checks
bindings=Documentation/devicetree/bindings
rm -rf $work
mkdir -p $work

# mutant_fails LINE: without that line of gpio.c, the simulator reports a violation.
mutant_fails() {
	sed "$1d" driver/bus/gpio.c >$work/mutant.c
	make -s -C selftests -f build.mk "$top/build/checks/bus_test"
	{ $work/bus_test 2>&1 || true; } | grep "Expected '' == '[a-z]"
}

# merges TREE LINE...: the result is valid, and has a display for each line.
merges() {
	local tree=$1

	shift
	selftests/pi/tree.py "$dtbs/$tree.dtb" dts $work/pi.dtb "${@/%/ # no-simulator}"
	[ "$(dtc -q -O dts $work/pi.dtb | grep -c display-width-chars)" = $# ]
	dt-validate -s $bindings $work/pi.dtb >$work/errors 2>&1
	! grep -F hd44780u.yaml $work/errors
}

# any_order OVERLAY PARAMETER...: backwards, each pair of them is in its other order.
any_order() {
	local order

	for order in cat tac; do
		selftests/pi/tree.py "$dtbs/bcm2837-rpi-3-b.dtb" dts $work/pi.dtb \
			"dtoverlay=$1,$(printf '%s\n' "${@:2}" | $order | paste -sd,) # no-simulator"
		dtc -qs -O dts -o $work/$order.dts $work/pi.dtb
	done
	diff $work/{cat,tac}.dts
}

has_message() {
	merges bcm2837-rpi-3-b "dtoverlay=textlcd,boot_message=$1"
	[ "$(fdtget $work/pi.dtb /textlcd boot-message)" = "$2" ]
}

binding_has_the_roms() {
	local names

	names=$(sed -n 's/.*\.name = "\(.*\)".*/\1/p' driver/charset/roms.c | xargs)
	grep -F "enum: [${names// /, }]" $bindings/auxdisplay/hit,hd44780u.yaml
}

# overlay_matches BOARD PARAMETERS: the overlay gives that backpack what board/boards.c does.
overlay_matches() {
	local node property

	gcc -Idriver -Itools/core -o $work/board -x c - driver/board/boards.c <<-EOF
		#include <stdio.h>
		#include <strings.h>
		#include "board/boards.h"
		#define PIN(member) (ffs(textlcd_$1_pins.member) - 1)
		int main(void) {
			printf("%s %d %d %d %d %d %d %d %d", TEXTLCD_${1^^}_COMPATIBLE, PIN(data[0]),
			       PIN(data[1]), PIN(data[2]), PIN(data[3]), PIN(rs), PIN(rw), PIN(enable),
			       PIN(light));
		}
	EOF
	selftests/pi/tree.py "$dtbs/bcm2837-rpi-3-b.dtb" dts $work/pi.dtb \
		"dtoverlay=textlcd-i2c$2 # no-simulator"
	node=$(fdtget $work/pi.dtb /__symbols__ i2c1)
	node+=/$(fdtget -l $work/pi.dtb "$node")
	[ "$($work/board)" = "$(for property in compatible data-pins r{s,w}-pin enable-pins backlight-pin; do
		fdtget -d -1 $work/pi.dtb "$node" "$property"
	done | xargs)" ]
}

overlays_use_known_names() {
	grep -ohE '(compatible( = "|=)(hit|sitronix|adafruit),|backlight-type=)[^"]*' dts/*.dts |
		sed 's/.*[="]//' | while read -r name; do
		grep -F "\"$name\"" driver/board/boards.[ch]
	done
}

schema_refuses() {
	! merges bcm2837-rpi-3-b "$1" && grep -F "$2" $work/errors
}

schema_is_valid() {
	dt-doc-validate -u $bindings $bindings/auxdisplay/hit,hd44780u.yaml 2>&1 | tee $work/errors
	[ ! -s $work/errors ]
}

# Raspberry Pi's own tree for the Pi 5 has these labels too.
uses_only_common_labels() {
	for overlay in dts/*.dtbo; do
		[ "$(fdtget -p "$overlay" /__fixups__ | grep -cvxE 'gpio|pwm|i2c1')" = 0 ]
	done
}

# The package names its constants as the header does, so the compiler can compare them.
python_matches_the_header() {
	PYTHONPATH=tools/python /usr/bin/python3 -B - >$work/constants.c <<-'EOF'
		from textlcd import uapi
		print("#include <linux/textlcd.h>")
		for name, value in vars(uapi).items():
		    if name.isupper() and name[0] != "_":
		        print(f'_Static_assert(TEXTLCD_{name} == {getattr(value, "code", value)}, "");')
	EOF
	grep TEXTLCD_PUT_CELLS $work/constants.c
	gcc -fsyntax-only -Idriver/uapi $work/constants.c
	grep -x "version = \"$(sed -n 's/^VERSION := //p' version.mk)\"" tools/python/pyproject.toml
}

python_compares() {
	PYTHONPATH=tools/python /usr/bin/python3 -B selftests/python/compare_test.py "$1"
}

exports_only_what_it_catches() {
	diff <(nm -Dj --defined-only build/guest/usr/lib/textlcd/*.so | sort) \
		<({
			sed -En 's/^CATCH(\([^,]*, |_[A-Z]+\()(\w*).*/\2/p' tools/run/library/catch.c
			grep -o 'textlcd_gpio_\w*' tools/run/stand-in/RPi/GPIO.py
		} | grep -v time64 | sort -u)
}

dkms_chooses_kernels() {
	local pattern

	pattern=$(sed -n 's/^BUILD_EXCLUSIVE_KERNEL="\(.*\)"/\1/p' driver/dkms.conf)
	[ "$(printf '%s\n' 4.19.66 5.15.84-v8+ 6.0.9 6.1.0-rpi7 6.12.47+rpt 7.0 10.2 |
		grep -E "$pattern" | xargs)" = '6.1.0-rpi7 6.12.47+rpt 7.0 10.2' ]
}

in_namespaces() {
	unshare --map-root-user --net --uts --pid --mount-proc --fork --kill-child "$@"
}

address_waits_for_changes() {
	make -s -C tools "O=$top/$work" LIBGPIOD=0 CFLAGS=-O0 "$top/$work/textlcd-address"
	in_namespaces selftests/host/address.sh "$top/$work/textlcd-address"
}

# completes EXPECTED WORD...
completes() {
	local COMP_WORDS=(lcdctl "${@:2}") COMP_CWORD=$(($# - 1))

	make -s -C tools "O=$top/$work" LIBGPIOD=0 CFLAGS=-O0
	PATH=$top/$work:$PATH
	set +eu
	# shellcheck source=tools/system/lcdctl.bash
	. tools/system/lcdctl.bash
	_lcdctl
	[ "${COMPREPLY[*]}" = "$1" ]
}

while IFS=$':\t' read -r line wait; do
	check "gpio.c needs $wait" mutant_fails "$line"
done < <(grep -n $'^\twait_since(' driver/bus/gpio.c)
check 'the binding is a valid schema' schema_is_valid
for tree in bcm2837-rpi-3-b bcm2711-rpi-4-b; do
	check "the overlays merge into $tree" merges $tree dtoverlay=textlcd dtoverlay=textlcd-i2c \
		dtoverlay=textlcd-i2c,addr=0x3f,pin_pwm=12,shutdown_blank,charlcd_compatible \
		dtoverlay=textlcd,dem20485,eight_bit,pin_rw=16,read_enable,pin_bl=18,bl_active_low,id=3 \
		dtoverlay=textlcd,pin_en=4,pin_en2=17,display_height=4,clock_frequency=63000,bus_slowdown=2,repair_interval_ms=0,boot_message=Hi
done
check 'the other boards merge' merges bcm2711-rpi-4-b dtoverlay=textlcd-plate,addr=0x21 \
	dtoverlay=textlcd-i2c,{mcp23008,grove_rgb} dtoverlay=textlcd-i2c,grove_rgb_v5,addr=0x3d \
	dtoverlay=textlcd-i2c,st7032,supply_5v,contrast=40,rom=st7032,addr=0x3c \
	dtoverlay=textlcd,ws0010,pin_red=22,pin_green=23,pin_blue=24,pin_contrast=12
check 'the boards with other lights and pins merge' merges bcm2711-rpi-4-b \
	dtoverlay=textlcd-i2c,{mjkdz,waveshare,dfrobot_rgb\,pin_sda=17\,pin_scl=27}
check 'backpacks on two buses stay apart' merges bcm2837-rpi-3-b \
	dtoverlay=textlcd-i2c,bus={0,1},addr=0x{27,3f} dtoverlay=textlcd-i2c,addr=0x2{0,1},bus={0,1}
check "the order of the header's parameters does not matter" any_order textlcd \
	eight_bit pin_d{0..7}=9 pin_{en,en2,rs,rw,bl,red,green,blue}=5 bl_active_low pin_pwm=12 \
	pin_contrast=13 display_width=20 rom=a02 boot_blank shutdown_message=Off ws0010
check "the order of the backpack's parameters does not matter" any_order textlcd-i2c \
	addr=0x3f bus=0 id=2 pin_d{4..7}=0 pin_{en,en2,rs,bl}=5 no_rw bl_active_low pin_pwm=12 \
	read_enable charlcd_compatible contrast=3
check 'a message can have a comma' has_message 'Hi\x2c Pi' 'Hi, Pi'
check 'the binding has the ROMs that the driver has' binding_has_the_roms
check "the overlay has the PCF8574's usual pins" overlay_matches pcf8574 ''
check "the overlay has the MCP23008's usual pins" overlay_matches mcp23008 ,mcp23008
check "the overlays' compatibles and backlight types are the driver's" overlays_use_known_names
check 'the schema refuses an unknown ROM' schema_refuses dtoverlay=textlcd,rom=klingon character-rom
check 'the schema refuses reads without R/W' schema_refuses dtoverlay=textlcd,read_enable rw-gpios
check 'the overlays use labels that every Pi has' uses_only_common_labels
check "the Python package's requests are the header's" python_matches_the_header
check "the Python package's cells are the driver's and lcdctl's" python_compares Cells
check "the Python package's fields are lcdctl's" python_compares Fields
check "the Python package's scrolling survives a shorter text and a fork" python_compares Scrolling
check "the Python package's pop-ups take lcdctl's lock" python_compares RedrawLock
check 'the library exports only what it catches, and what the stand-in calls' \
	exports_only_what_it_catches
check 'DKMS builds for Linux 6.1 and later' dkms_chooses_kernels
if PATH=$PATH:/usr/sbin:/sbin in_namespaces ip link add near type veth peer name far &>/dev/null; then
	check 'textlcd-address waits for changes, and follows them' address_waits_for_changes
else
	skip 'textlcd-address waits for changes, and follows them' 'no namespaces, or no veth driver'
fi
check 'commands are completed' completes 'glyph geometry' -d /dev/lcd1 g
check 'commands are completed after a screen' completes 'screen show set shift' -s a -d /dev/lcd1 s
check "a command's options are completed" completes '--close --close-all' screen a --c
check 'values are completed' completes 'a00 a02' set rom = a
end_checks
