#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# setup.sh: install what it takes to build for the emulated Pi and boot it, and
# cache its user space: $cache/guest, and the same as $cache/guest.cpio.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/lib.sh"

make_guest() {
	local lib=usr/lib/aarch64-linux-gnu

	use_archive host arm64
	unpack busybox-static libc6 libgpiod2 libgpiod-dev libtinfo6 libncurses6 libncursesw6 \
		ncurses-bin procps lcdproc locales xfonts-base

	mkdir -p usr/lib/locale
	I18NPATH=usr/share/i18n localedef -f KOI8-R -i ru_RU usr/lib/locale/ru_RU.KOI8-R
	# The simulator has no dots for its ROM, so pictures borrow a font of about that size.
	zcat usr/share/fonts/X11/misc/6x10.pcf.gz | pcf2bdf >rom.bdf

	# Each megabyte makes a boot slower.
	find usr/bin -type f ! -name tput ! -name watch -delete
	find bin -type f ! -name busybox -delete
	find "$lib/gconv" -name '*.so' ! -regex '.*/\(UTF-..\|ISO8859-1\|CP125.\|KOI8-R\).so' -delete
	find "$lib/lcdproc" -type f ! -name curses.so -delete
	rm -rf usr/share etc
	mkdir etc proc sys dev tmp run
	printf '%s\n' root:x:0: video:x:44:member >etc/group
	printf '%s:x:%s:%s::/:/bin/sh\n' root 0 0 member 1000 1000 outsider 1001 1001 >etc/passwd
	find . | cpio --quiet -o -H newc -R 0:0 >../guest.cpio
}

# The tests use libgpiod 2, from Debian 13: the newest kernel has dropped what 1.6 needs.
fetch_libgpiod2() {
	quietly as_root mmdebstrap --variant=extract --arch=arm64 --include=libgpiod-dev trixie tree
	cp tree/usr/include/gpiod.h tree/usr/lib/*/libgpiod.a .
	as_root rm -r tree
}

need make gcc libc6-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-system-arm \
	device-tree-compiler python3-libfdt cpio ncurses-bin pcf2bdf mmdebstrap \
	debian-archive-keyring mount "$@"
cached guest make_guest
cached libgpiod2 fetch_libgpiod2
