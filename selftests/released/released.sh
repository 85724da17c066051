#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# released.sh VERSION: build that release's overlays and programs, and run released_test.c.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/../pi/lib.sh"

cd "$top"
choose_kernel 6.12
folder=build/released/$1

if [ ! -e "$folder/source/Makefile" ] && ! copy_release "$1" "$folder/source"; then
	skip "the interface of $1" 'needs the history in git'
	end_checks
	exit
fi
make -s -C selftests -f build.mk "RELEASE=$1" released
overlays=$folder/source/dts guest_files="$programs $modules/root $folder/root" \
	tests=$folder/root/tests selftests/run.sh one 6.12 released_test "${@:2}"
