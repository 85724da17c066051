#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# any-board.sh [DEVICE]: the tests that need no simulator, for any board with a display.
# They overwrite the screen and glyph 7. Only a person can check the glass itself.

device=${1:-/dev/lcd0}
sysfs=/sys/class/textlcd/${device##*/}
count=0 failed=0

lcd() {
	lcdctl -d "$device" "$@"
}

# check NAME EXPECTED ACTUAL
check() {
	count=$((count + 1))
	if [ "$2" = "$3" ]; then
		echo "ok $count $1"
	else
		printf '# expected "%s", got "%s"\nnot ok %s %s\n' "$2" "$3" $count "$1"
		failed=$((failed + 1))
	fi
}

top_row() {
	lcd show | sed -n '1s/ *$//p'
}

lcd info >/dev/null || exit 1
printf 'KTAP version 1\n1..7\n'
errors=$(cat "$sysfs/bus_errors")

check size "$(cat "$sysfs/columns")x$(cat "$sysfs/rows")" "$(lcd geometry | cut -d' ' -f1)"
printf '\033c\033%%G21°C' >"$device"
check text 21°C "$(top_row)"
check cursor '0 4 off' "$(lcd cursor)"
lcd glyph 7 --name heart
check glyph '..... .#.#. ##### ##### .###. ..#.. ..... .....' "$(lcd glyph 7 | xargs)"
lcd glyph 7 --release
check refusal '1 21°C' "$(lcd print --at 9,0 x 2>/dev/null; echo $? "$(top_row)")"
mismatches=$(cat "$sysfs/mismatches")
check repair "0 $errors" "$(lcd repair; echo $? "$(cat "$sysfs/bus_errors")")"
if lcd info | grep -qx 'reads: on'; then
	check read_back "$mismatches" "$(cat "$sysfs/mismatches")"
else
	echo "ok 7 read_back # SKIP needs read_enable"
fi

printf '\033c' >"$device"
lcd print '21°C'
echo "# The glass should now show 21°C."
[ $failed = 0 ]
