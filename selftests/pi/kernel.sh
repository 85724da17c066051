#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# kernel.sh NAME: put a kernel of kernel-table.sh into the cache, as $cache/kernel-NAME.
#
# That has build/, to build modules against. If the kernel is one to boot, it also has vmlinuz,
# modules/, dtbs/ and source/, with the few files that the tests take from the kernel's source.
#
# kernel.sh source: put all of 6.12's source into $cache/whole-source.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/lib.sh"

# The kernel's own drivers that the guest has, as they lie in its source
drivers() {
	echo auxdisplay/{charlcd,hd44780_common,hd44780} base/regmap/regmap-i2c \
		gpio/gpio-{pcf857x,shared-proxy} input/{evdev,keyboard/gpio_keys_polled} \
		i2c/{i2c-dev,i2c-mux,algos/i2c-algo-bit,busses/i2c-gpio,muxes/i2c-mux-pca954x} \
		leds/{led-class-multicolor,leds-gpio,leds-pca963x,rgb/leds-ktd202x} \
		pinctrl/pinctrl-mcp23s08{,_i2c} video/backlight/{backlight,pwm_bl} watchdog/bcm2835_wdt
}

# fetch_source VERSION
fetch_source() {
	unpack "linux-source-$1"
	mv "usr/src/linux-source-$1.tar.xz" whole.tar.xz
	rm -r usr
	tar -xf whole.tar.xz -I 'xz -T0' --strip-components=1 --wildcards --no-wildcards-match-slash \
		'*/scripts' '*/tools/testing/selftests/kselftest*' '*/drivers/pinctrl/*.[ch]' \
		'*/drivers/'{auxdisplay,gpio,leds,input/keyboard}
}

whole_source() {
	tar -xf "$cache/source-6.12/whole.tar.xz" -I 'xz -T0' --strip-components=1
}

# Sets $name, the kernel's.
unpack_headers() {
	local headers common kbuild

	use_archive "$release" "$arch"
	name=$(newest_kernel "$pattern")
	headers=linux-headers-$name
	common=$(depends "$headers" 'linux-headers-[^ ]*-common')
	kbuild=$(depends "$headers" linux-kbuild-)
	unpack "$headers" "$common"
	use_archive "$release" "$host_arch"
	unpack "$kbuild"
	ln -s "usr/src/$headers" build
	sed -i "s|/usr/src/|$PWD&|" build/Makefile
	# Without vmlinux, Kbuild does not ask for pahole.
	rm -f build/vmlinux
}

# Debian's modpost for 64-bit hosts misreads a 32-bit kernel's device tables.
rebuild_modpost() {
	local folder=$PWD/modpost/scripts/mod

	mkdir -p "$folder"
	cp source/scripts/mod/* "$folder"
	cp -r usr/src/*-common/include modpost
	quietly kbuild "M=$folder"
	cp "$folder/modpost" usr/lib/linux-kbuild-*/scripts/mod
	rm -r modpost
}

# Take each driver from the package in the working directory. Build those that Debian leaves out.
collect_drivers() {
	local driver packaged

	mkdir modules missing
	cp "$(find . -name modules.builtin)" modules
	[ "$arch" = arm64 ] || rebuild_modpost
	cp -r source/drivers missing
	for driver in $(drivers); do
		packaged=$(find . -path "*/kernel/drivers/$driver.ko*")
		if [ -n "$packaged" ]; then
			cp "$packaged" modules
		elif [ -e "source/drivers/$driver.c" ] && ! grep -q "/$driver.ko" modules/modules.builtin; then
			echo "obj-m += drivers/$driver.o" >>missing/Kbuild
		fi
	done
	quietly kbuild "M=$PWD/missing" CONFIG_DEBUG_INFO_BTF_MODULES= KCFLAGS=-g0 modules
	find missing -name '*.ko' -exec cp -t modules {} + -printf '%f\n' >modules/not-in-debian
	find modules -name '*.xz' -exec unxz {} +
	rm -r missing
}

packaged_kernel() {
	local name version

	unpack_headers
	version=$(grep -oE '^[0-9]+\.[0-9]+' <<<"$name")
	use_archive "$release" "$arch"
	cached "source-$version" fetch_source "$version"
	ln -s "../source-$version" source
	# Newer kernels come in several packages, each named for the release.
	# shellcheck disable=SC2046
	unpack "$(image_of "$name")" $(apt-cache "${apt[@]}" pkgnames linux- |
		grep -xE "linux-(base|binary|modules)-${name//+/\\+}")
	mkdir dtbs
	find . -name 'bcm2*-rpi-*.dtb' -not -path './dtbs/*' -exec cp -t dtbs {} +
	cp "$(find . -name 'vmlinuz*' -type f | sed -n 1p)" vmlinuz
	collect_drivers
	rm -rf boot {,usr/}lib/modules usr/lib/linux-image-*
}

debug_kernel() {
	local config=$top/selftests/pi/debug.config

	mkdir build modules
	ln -s ../whole-source source
	quietly kbuild -C "$PWD/source" "O=$PWD/build" "KCONFIG_ALLCONFIG=$config" allnoconfig
	if grep ^CONFIG "$config" | grep -vxFf build/.config; then
		die "the kernel's configuration lacks the options above"
	fi
	quietly kbuild Image modules
	find build -name '*.ko' -exec cp -t modules {} +
	cp build/modules.builtin modules
	ln -s build/arch/arm64/boot/Image vmlinuz
}

# The newest kernel wants gcc 14, and a Pi 4 wants QEMU 10.
trixie_tools() {
	bootstrap trixie make "$(gcc_for arm64 14)" qemu-system-arm libelf1t64 libdw1t64
}

if [[ $1 =~ ^(source|debug)$ ]]; then
	"$0" 6.12
	need kernels
	cached whole-source whole_source
	[ "$1" = debug ] || exit 0
fi

choose_kernel "$1"
[[ ! $1 =~ ^(newest|pi4)$ ]] || cached trixie-tools trixie_tools
case $1 in
debug) also=$(<"$top/selftests/pi/debug.config") cached kernel-debug debug_kernel ;;
pi4) ;;
*-*) cached "kernel-$1" unpack_headers ;;
*) also=$(drivers) cached "kernel-$1" packaged_kernel ;;
esac
