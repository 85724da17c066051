#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The driver builds with no warning for each kernel and architecture, out of tree and in.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/pi/lib.sh"

cd "$top"
work=$top/build/builds
need git gcc-arm-linux-gnueabihf

out_of_tree() {
	selftests/pi/kernel.sh "$1" "$2"
	selftests/pi/modules.sh "$1" "$2"
}

# As in Documentation/architecture.md, in a tree of links to the cached source
in_kernel_tree() {
	local folder=drivers/auxdisplay
	local make=(make -s "-j$(nproc)" "O=$work/objects" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-)

	selftests/pi/kernel.sh source
	rm -rf "$work"
	mkdir -p "$work"
	cp -rs "$cache/linux/source" "$work"
	mkdir "$work/source/$folder/textlcd"
	git ls-files Kconfig Kbuild driver | xargs cp --parents -t "$work/source/$folder/textlcd"

	cd "$work/source"
	sed -i "/^endif # AUXDISPLAY/i source \"$folder/textlcd/Kconfig\"" $folder/Kconfig
	# shellcheck disable=SC2016
	sed -i '$a obj-$(CONFIG_TEXTLCD) += textlcd/' $folder/Makefile
	printf 'CONFIG_%s=y\n' GPIOLIB AUXDISPLAY TEXTLCD WERROR >../wanted
	"${make[@]}" "KCONFIG_ALLCONFIG=$work/wanted" allnoconfig
	"${make[@]}" $folder/
	ar t "$work/objects/$folder/built-in.a" | grep textlcd/driver/core.o
	rm -rf "$work"
}

for target in 6.{1,12}/{arm64,armhf,amd64} newest/{arm64,amd64}; do
	check "Linux ${target/\// for }" out_of_tree "${target%/*}" "${target#*/}"
done
check 'built into a kernel tree' in_kernel_tree
check 'lcdctl without libgpiod' make -sB -C tools "O=$top/build" LIBGPIOD=0 CFLAGS='-O2 -Werror'
end_checks
