#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The README's two ways to install, on a clean Debian 13. They install what is committed.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/pi/lib.sh"

cd "$top"
arch=$(dpkg --print-architecture)
second_kernel="-t trixie-backports linux-image-$arch linux-headers-$arch"
system=$cache/install-test

# It has one kernel, and the packages of a newer one ready.
clean_debian() {
	bootstrap "linux-image-$arch" "linux-headers-$arch" tiny-initramfs
	as_root mkdir -p boot/firmware/overlays
	as_root touch boot/firmware/config.txt
	in_tree "$PWD" 0:0 sh -c "apt-get -qq update && apt-get -qqy --download-only \
		--no-install-recommends install $second_kernel" >&2
}

inside() {
	in_tree "$system" 0:0 env HOME=/root DEBIAN_FRONTEND=noninteractive bash -exo pipefail -c "$1"
}

# from_docs PATTERN: the command in the manual that matches, without sudo.
from_docs() {
	grep -hm1 "^sudo $1" README.md Documentation/getting-started.md |
		sed -n '1{s/^sudo //; s/^apt install/& -y --no-install-recommends/; p}' | grep .
}

# All but the package manager's records, and the key that DKMS signs every module with
list_files() {
	cd "$system"
	as_root find boot etc usr var/lib/dkms ! -name 'mok.*' | sort
}

prepare() {
	as_root rm -rf "$system"
	as_root cp -a "$cache/debian13" "$system"
	inside "$(from_docs 'apt install git')
		git config --global safe.directory '*'
		git clone file://$top /root/textlcd"
}

prepare_for_packages() {
	prepare
	inside "$(from_docs 'apt install debhelper'); make -C /root/textlcd deb"
	! dpkg-deb -c "$system"/root/textlcd/build/deb/textlcd-dkms_*.deb | grep ' ./boot' || exit 1
	inside "lcdctl=/root/textlcd/build/deb/source/tools/lcdctl
		ldd \$lcdctl | grep libgpiod.so.3
		ls /root/textlcd/build/deb/textlcd-tools_\$(\$lcdctl --version | cut -d' ' -f2)_*.deb"
}

# all_kernels_have_it COUNT
all_kernels_have_it() {
	inside "[ \$(dkms status textlcd | grep -c ': installed') = $1 ]
		for kernel in \$(ls /lib/modules); do
			grep 'hit,hd44780u textlcd' /lib/modules/\$kernel/modules.alias
		done"
}

# installs COMMAND
installs() {
	(list_files) >build/files-before
	inside "cd /root/textlcd; $1" | tee /dev/stderr | grep '^ *dtoverlay=textlcd '
	all_kernels_have_it 1
	inside "cd /root/textlcd
		lcdctl --version
		[ \$(tput -T textlcd-20x4 lines) = 4 ]
		cc -o /root/hello Documentation/examples/hello.c
		[ \$(find /usr | grep -cE 'man1/lcdctl|completions/lcdctl|d/60-textlcd') = 3 ]
		[ \$(find /boot/firmware/overlays -type f -name 'textlcd*.dtbo' | wc -l) = 2 ]
		[ ! -s /boot/firmware/config.txt ]"
}

# leaves_nothing COMMAND
leaves_nothing() {
	inside "cd /root/textlcd; $1; ! grep textlcd /lib/modules/*/modules.alias"
	(list_files) | diff build/files-before -
}

# follows_kernels INSTALL REMOVE
follows_kernels() {
	inside "cd /root/textlcd; $1; $1; apt-get install -y --no-install-recommends $second_kernel"
	all_kernels_have_it 2
	inside "cd /root/textlcd; $2"
	! (list_files) | grep -E 'textlcd|lcdctl' || exit 1
}

# route NAME PREPARE INSTALL REMOVE
route() {
	check "$1: the manual's packages are enough" "$2"
	check "$1: DKMS builds the module, and all is in place" installs "$3"
	check "$1: removal leaves nothing" leaves_nothing "$4"
	check "$1: twice over, then a second kernel gets it, and loses it" follows_kernels "$3" "$4"
}

cached debian13 clean_debian
route 'make install' prepare 'make install' 'make uninstall'
# "make uninstall" must spare what the packages own.
route packages prepare_for_packages \
	'apt-get install -y --reinstall ./build/deb/*.deb; make uninstall' \
	'apt-get purge -y textlcd-dkms textlcd-tools'
as_root rm -rf "$system"
end_checks
