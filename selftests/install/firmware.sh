#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Installing on the emulated Pi, where the FAT partition is the kernel's own vfat and the
# system has 32 bits on a 64-bit kernel. The tests are in install/boot-partitions.sh.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/../pi/lib.sh"

cd "$top"
root=build/firmware
name=$(basename "$(readlink "$cache/kernel-6.12/build")" | sed s/linux-headers-//)

unpack_system() {
	mkdir -p image root/modules
	use_archive bookworm arm64
	(cd image && unpack "$(image_of "$name")")
	find image -regex '.*/\(v?fat\|nls_ascii\|nls_cp437\|loop\).ko.xz' -exec cp -t root/modules {} +
	unxz root/modules/*

	use_archive bookworm armel
	(cd root && unpack bash dash make coreutils grep sed dosfstools libc-bin libacl1 libattr1 \
		libgcc-s1 libgmp10 libpcre2-8-0 libselinux1)
	rm -r image root/usr/share
	pack root | cat "$cache/guest-armel/root.cpio" - >root.cpio
}

also=$name cached system-armel unpack_system
rm -rf $root
mkdir -p $root/project
cp -rp Makefile ./*.mk installer.sh dts $root/project
{ declare -f check end_checks; cat selftests/install/boot-partitions.sh; } >$root/tests.sh

# The guest thinks that it is 1970. With one time for all files, make takes the overlays as built.
# shellcheck disable=SC2016
extra_cpio=$cache/system-armel/root.cpio guest_files=$root selftests/pi/boot.sh 6.12 '
	modprobe -a vfat nls_ascii nls_cp437 loop && cd /project && touch -d @0 ./* dts/* &&
		ln -s ../proc/self/fd /dev/fd && ln -s fd/2 /dev/stderr &&
		PATH=$PATH:/sbin bash -eo pipefail /tests.sh' 'dtoverlay=textlcd # no-simulator'
