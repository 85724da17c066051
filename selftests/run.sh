#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# run.sh SUITE...: run suites that have been built, as many at once as there are
# processors, and end with "N passed, N failed". Their KTAP is kept in build/logs/.
#
# A suite is "host", a script below, or a kernel for the programs in guest/programs.list.
# "run.sh one KERNEL PROGRAM [OPTION...]" runs one guest program instead, and "run.sh tally"
# counts all the logs.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/pi/lib.sh"

cd "$top"

list=selftests/guest/programs.list
declare -A scripts=(
	[lint]=lint/lint [builds]=systems/builds [hosts]=systems/clean-host
	[install]=install/debian [firmware]=install/firmware [udev]=install/udev
)

# plain KERNEL PROGRAM[+PROGRAM...] [OPTION...]: one boot, with a rig for each line in them.
plain() {
	local names
	# shellcheck disable=SC2016
	local command='echo 0 >/sys/bus/platform/drivers_autoprobe
		for module in lcdsim textlcd hd44780 pwm_bl gpio-shared-proxy; do
			[ ! -e /modules/$module.ko ] || modprobe $module || exit
		done'

	IFS=+ read -ra names <<<"$2"
	selftests/pi/boot.sh "$1" "$command; ${first:-:}; ${settings:+export $settings;} ${2//+/ \&\& } ${*:3}" \
		--apart "${names[@]/#/${tests:-$programs/tests}/}"
}

scripts() {
	local -x extra_cpio=$cache/${system:-interpreters}/root.cpio
	local -x guest_files="$programs $modules/root build/manual build/clients"

	mkdir -p build/manual/Documentation
	cp -ru Documentation/{examples,*.md} build/manual/Documentation
	plain "$@"
}

clients() {
	system=clients scripts "$@"
}

# as_shipped MODULE...: the boards, on a kernel that lacks those and has loaded the rest.
as_shipped() {
	first="(cd /modules && rm $* && modprobe -a \$(ls *.ko | grep -v hd44780)) || exit" \
		plain 6.12 color_test+boards_test -t shows_text_and_repairs_unseen
}

coarse_timers() {
	append=highres=off plain "$@"
}

real_pins() {
	cp selftests/guest/any-board.sh "$programs/tests"
	selftests/pi/boot.sh "$1" 'pins_test && insmod /modules/textlcd.ko && any-board.sh' \
		"$programs/tests/pins_test"
}

power_off() {
	local console

	console=$(selftests/pi/boot.sh "$1" 'several_test && dmesg -n 2' \
		"$programs/tests/several_test") || failed=1
	echo "$console"
	check 'power-off: blank and dark, on the header and on a backpack' \
		[ "$(grep -cF '[                ] dark, E low' <<<"$console")" = 2 ]
	check 'power-off: a message' grep -F '[Bye             ] lit, E low' <<<"$console"
	check 'power-off: the text stays' grep -F '[for lcd7        ] lit, E low' <<<"$console"
	end_checks
	return "${failed:-0}"
}

# job NAME COMMAND...
job() {
	local log=build/logs/$1.log

	while [ "$(jobs -rp | wc -l)" -ge "$(nproc)" ]; do
		wait -n
	done
	logs+=("$log")
	{
		SECONDS=0
		"${@:2}" >"$log" 2>&1 || echo "not ok - $1 ended badly" >>"$log"
		echo "$1: $(tally "$log"), in $SECONDS s"
	} &
}

tally() {
	awk '/^ok .*# SKIP/ { skipped++; next } /^ok / { passed++ } /^not ok / { failed++ }
		END { printf "%d passed, %d failed", passed, failed
		      print skipped ? ", " skipped " skipped" : "" }' "$@"
}

# boots_for KERNEL: a line for each boot, with its programs
boots_for() {
	awk -v kernel="$1" '
		/^#/ || (kernel != "6.12" && $2 == "main") || (kernel == "debug" && $3 == "-") { next }
		kernel ~ /^(rt|zero|pi4)$/ && $2 != "all" { next }
		{ boot = kernel == "debug" ? $3 : NR }
		{ names[boot] = (names[boot] ? names[boot] "+" : "") $1 "_test" }
		END { for (boot = 1; boot <= NR; boot++) if (boot in names) print names[boot] }
	' $list
}

# boot KERNEL PROGRAMS [OPTION...]
boot() {
	local how

	how=$(awk -v name="${2%%_test*}" '$1 == name { print $4 }' $list)
	[ "$2" != bench ] || how=clients
	[ "$2 ${3:-}" != 'bench coarse' ] || how=coarse_timers
	"${how:-plain}" "$@"
}

all_are_listed() {
	check "$list has every test" diff <(boots_for 6.12 | sort) \
		<(basename -s .c selftests/guest/*_test.c ioctl32_test | sort)
	end_checks
}

guest_suite() {
	local names

	choose_kernel "$1"
	for names in $(boots_for "$1"); do
		job "$1-${names//_test/}" boot "$1" "$names"
	done
}

case $1 in
one)
	choose_kernel "$2"
	boot "${@:2}"
	exit
	;;
tally) tally build/logs/*.log; exit ;;
esac

mkdir -p build/logs
logs=()
for suite; do
	case ${scripts[$suite]:+script}$suite in
	script*) job "$suite" "selftests/${scripts[$suite]}.sh" ;;
	host)
		for program in build/host/*_test; do
			job "host-${program##*/}" "$program"
		done
		job host-checks selftests/host/checks.sh
		;;
	6.12)
		job listed all_are_listed
		guest_suite "$suite"
		job raspberry-pi-drivers as_shipped gpio_keys_polled.ko leds-ktd202x.ko
		job debian-drivers as_shipped "$(xargs <"$kernel/modules/not-in-debian")"
		for version in "${!releases[@]}"; do
			job "released-$version" selftests/released/released.sh "$version"
		done
		;;
	# Its checks make this kernel so slow that one repair takes about 100 ms.
	debug) settings='TRIALS=25 INTERVAL_MS=2000' limit=1200 guest_suite debug ;;
	*) settings=TRIALS=25 guest_suite "$suite" ;;
	esac
done
wait

for log in "${logs[@]}"; do
	if grep -q '^not ok ' "$log"; then
		echo "--- $log"
		grep -vE '^ok |^# +(RUN|OK) ' "$log"
	fi
done
tally "${logs[@]}"
! grep -q '^not ok ' "${logs[@]}"
