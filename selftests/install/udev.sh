#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# An emulated Pi with udev and only what "make install" installs, on the Pi's own pins.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/../pi/lib.sh"

cd "$top"
root=build/udev
choose_kernel 6.12

unpack_udev() {
	use_archive bookworm arm64
	unpack udev kmod libkmod2 libacl1 libblkid1 libcap2 libselinux1 libpcre2-8-0 libssl3 \
		liblzma5 libzstd1
	rm -rf usr/share etc lib/udev/hwdb.d
}

install_for_the_pi() {
	local name source=build/udev-source

	rm -rf $root $source
	mkdir $source
	cp -r Makefile ./*.mk installer.sh driver dts tools $source
	make -s -C $source/tools clean
	make -s -C $source install "DESTDIR=$top/$root" LIBGPIOD=0 \
		"CC=$(make -s -C selftests -f build.mk print-cc)"
	cp -r "$cache/udev-arm64/." $root

	# What DKMS would do on the Pi
	cp -r $root/usr/src/textlcd-* $source/dkms
	kbuild KCFLAGS=-g0 "M=$top/$source/dkms" modules
	name=$(basename "$(readlink "$kernel/build")" | sed s/linux-headers-//)
	install -D -t "$root/lib/modules/$name/updates/dkms" $source/dkms/textlcd.ko
	install -D -t $root/modules "$modules/root/modules/lcdsim.ko"
	depmod -b $root "$name"
}

# shows COMMAND TEXT: on a Pi that has booted with $line, the command's output has the text.
shows() {
	guest_files=$root overlays=$root/boot/firmware/overlays selftests/pi/boot.sh 6.12 "
		/lib/systemd/systemd-udevd --daemon && udevadm trigger --action=add && udevadm settle
		as() { su \$1 -c \"PATH=/usr/local/bin:/bin; \$2\"; }
		$1" "${line:-dtoverlay=textlcd # no-simulator}" | tee /dev/stderr | grep -F "$2"
}

cached udev-arm64 unpack_udev
check 'the files are installed' install_for_the_pi
check 'the overlay alone makes /dev/lcd0' \
	shows 'stat -c "%n %G %a" /dev/lcd* | xargs echo has' 'has /dev/lcd0 video 660'
check 'a member of video writes' \
	shows "as member 'echo 21°C >/dev/lcd0 && lcdctl repair && lcdctl show'" '21°C  '
check 'lcdctl run finds its library' \
	shows "as member 'lcdctl run dash -c env'" LD_PRELOAD=/usr/local/lib/textlcd/libtextlcd-run.so
check 'an outsider is told of the group' \
	shows "! as outsider 'lcdctl clear'" "is for the group video. Run 'sudo usermod -aG video"
# shellcheck disable=SC2016
line='dtoverlay=textlcd,charlcd_compatible # no-simulator' \
	check 'charlcd_compatible links /dev/lcd' shows 'echo "to $(readlink /dev/lcd)"' 'to lcd0'
# The simulator lends its I2C adapter.
# shellcheck disable=SC2016
line='dtoverlay=textlcd-i2c # no-node' check 'new_device loads the module' shows '
	insmod /modules/lcdsim.ko && [ ! -e /sys/module/textlcd ] &&
	echo textlcd-pcf8574 0x27 >$(echo /sys/devices/platform/lcdsim0/i2c-*/new_device) &&
	udevadm settle && echo has /dev/lcd*' 'has /dev/lcd0'
end_checks
