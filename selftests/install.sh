#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The README's two ways to install, on a clean Debian 13. They install what is committed.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/pi/lib.sh"

cd "$top"
arch=$(dpkg --print-architecture)
second_kernel="-t trixie-backports linux-headers-$arch"
system=$cache/install-test

# It has one kernel, and the packages of a newer one ready.
clean_debian() {
	bootstrap "linux-headers-$arch" tiny-initramfs
	as_root mkdir -p boot/firmware/overlays
	as_root touch boot/firmware/config.txt
	in_tree "$PWD" 0:0 sh -c "apt-get -qq update && apt-get -qqy --download-only \
		--no-install-recommends install $second_kernel" >&2
}

inside() {
	in_tree "$system" 0:0 env DEBIAN_FRONTEND=noninteractive bash -exo pipefail -c "$1"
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
	inside "$(from_docs 'apt install debhelper'); make -C /root/textlcd deb"
	! dpkg-deb -c "$system"/root/textlcd/build/deb/textlcd-dkms_*.deb | grep ' ./boot' || exit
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
	inside "cd /root/textlcd; $1; $1" | grep '^ *dtoverlay=textlcd '
	all_kernels_have_it 1
	inside "cd /root/textlcd
		lcdctl --version
		[ \$(tput -T textlcd-20x4 lines) = 4 ]
		cc -o /root/hello Documentation/examples/hello.c
		ls /usr/{,local/}share/man/man1/ | grep lcdctl.1
		[ \$(find /usr -path '*/completions/lcdctl' -o -name 60-textlcd.rules | wc -l) = 2 ]
		[ \$(find /boot/firmware/overlays -type f -name 'textlcd*.dtbo' | wc -l) = 2 ]
		[ ! -s /boot/firmware/config.txt ]"
}

a_second_kernel_gets_it() {
	inside "dpkg-query -Wf '\${Package}\n' >/root/packages
		apt-get install -y --no-install-recommends $second_kernel"
	all_kernels_have_it 2
}

# removes COMMAND
removes() {
	inside "cd /root/textlcd; $1; ! grep textlcd /lib/modules/*/modules.alias || exit"
	! (list_files) | grep -E 'textlcd|lcdctl' || exit
}

# Bring the system back to one kernel, to see that nothing else has changed.
nothing_is_left() {
	inside "apt-get install -y --allow-downgrades linux-headers-$arch/trixie
		apt-get purge -y \$(dpkg-query -Wf '\${Package}\n' | grep -vxFf /root/packages)"
	(list_files) | diff build/files-before -
}

# route NAME PREPARE INSTALL REMOVE
route() {
	check "$1: the manual's packages are enough" "$2"
	check "$1: installs, and again" installs "$3"
	check "$1: a second kernel gets the module" a_second_kernel_gets_it
	check "$1: removal" removes "$4"
	check "$1: nothing is left" nothing_is_left
}

cached debian13 clean_debian
route 'make install' prepare 'make install' 'make uninstall'
route packages prepare_for_packages 'apt-get install -y --reinstall ./build/deb/*.deb' \
	'apt-get purge -y textlcd-dkms textlcd-tools'
as_root rm -rf "$system"
end_checks
