#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# kernel.sh 6.1|6.12|newest|debug [ARCH]: put a kernel into the cache.
#
# $cache/KERNEL-ARCH then has build/, to build modules against. For arm64 it
# also has vmlinuz, dtbs/, modules/ and source/, which holds the few files that
# the tests take from the kernel's source package.
#
# kernel.sh source: put all of 6.12's source into $cache/linux/source.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/lib.sh"

kernel=$1 arch=${2:-arm64}
archive=host flavour=${arch/armhf/armmp}
case $kernel in
6.1) meta=$flavour ;;
6.12 | debug | source) meta=6.12-$flavour ;;
newest) meta=$flavour/trixie-backports archive=trixie ;;
*) die "no kernel '$kernel': choose 6.1, 6.12, newest or debug" ;;
esac

# unpack_source VERSION [PATTERN...]
unpack_source() {
	local version=$1

	shift
	unpack "linux-source-$version"
	mkdir source
	tar -xf "usr/src/linux-source-$version.tar.xz" -I 'xz -T0' -C source \
		--strip-components=1 --wildcards "$@"
	rm usr/src/linux-*.xz
}

packaged_kernel() {
	local headers kbuild release

	use_archive "$archive" "$arch"
	headers=$(depends "linux-headers-$meta" linux-headers-)
	release=${headers#linux-headers-}
	kbuild=$(depends "$headers" linux-kbuild-)
	unpack "$headers" "$(depends "$headers" 'linux-headers-[^ ]*-common')"
	if [ "$arch" = arm64 ]; then
		# Newer kernels come in several packages, each named for the release.
		# shellcheck disable=SC2046
		unpack $(apt-cache "${apt[@]}" pkgnames linux- |
			grep -xE "linux-(image|base|binary|modules)-${release//+/\\+}")
		unpack_source "$(grep -oE '^[0-9]+\.[0-9]+' <<<"$release")" \
			'*/drivers/auxdisplay' '*/drivers/gpio/gpio-pcf857x.c' '*/scripts' \
			'*/tools/testing/selftests/kselftest*'
		mkdir dtbs modules
		find . -regex '.*/broadcom/bcm\(27..\|2837\)-rpi-.*dtb' -exec cp -t dtbs {} +
		find . -regex '.*/kernel/.*/\(bcm2835_wdt\|pwm_bl\|gpio-shared-proxy\).ko.*' \
			-exec cp -t modules {} +
		find modules -name '*.xz' -exec unxz {} +
		cp "$(find . -name 'vmlinuz*' -type f | sed -n 1p)" vmlinuz
		rm -rf boot {,usr/}lib/modules usr/lib/linux-image-*
	fi
	use_archive "$archive" "$(dpkg --print-architecture)"
	unpack "$kbuild"
	ln -s "usr/src/$headers" build
	sed -i "s|/usr/src/|$PWD&|" build/Makefile
	# Without vmlinux, Kbuild does not ask for pahole.
	rm -f build/vmlinux
}

make_trixie() {
	bootstrap make gcc libc6-dev gcc-14-aarch64-linux-gnu libc6-dev-arm64-cross \
		libelf1t64 libdw1t64
}

whole_source() {
	use_archive host arm64
	unpack_source 6.12
}

debug_kernel() {
	local make=(make -C "$cache/linux/source" "O=$PWD/build" "-j$(nproc)" ARCH=arm64
		CROSS_COMPILE=aarch64-linux-gnu-)

	quietly "${make[@]}" KCONFIG_ALLCONFIG="$recipe_file" allnoconfig
	if grep ^CONFIG "$recipe_file" | grep -vxFf build/.config; then
		die "the kernel's configuration lacks the options above"
	fi
	quietly "${make[@]}" Image modules
	mkdir modules
	ln -s ../linux/source source
	ln -s build/arch/arm64/boot/Image vmlinuz
}

need make gcc libc6-dev xz-utils libelf1 gcc-aarch64-linux-gnu
[ "$archive" = host ] || cached trixie make_trixie
case $kernel in
source | debug)
	need bc bison flex
	cached linux whole_source
	;;&
debug) recipe_file=$top/selftests/pi/debug.config cached debug-arm64 debug_kernel ;;
6.* | newest) cached "$kernel-$arch" packaged_kernel ;;
esac
