#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# run.sh SUITE...: run suites that have been built, as many at once as there are
# processors, and end with "N passed, N failed". Their KTAP is kept in build/logs/.
#
# A suite is "host", a script beside this one, or a kernel for the guest's tests.
# "run.sh one KERNEL PROGRAM [OPTION...]" runs one guest program instead, and "run.sh tally"
# counts all the logs.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/pi/lib.sh"

cd "$top"

# program KERNEL PROGRAM[+PROGRAM...] [OPTION...]: one boot, with a rig for each line in them.
program() {
	local names
	# shellcheck disable=SC2016
	local command='echo 0 >/sys/bus/platform/drivers_autoprobe
		for module in lcdsim textlcd hd44780 pwm_bl gpio-shared-proxy; do
			[ ! -e /modules/$module.ko ] || modprobe $module || exit
		done'

	if [[ $2 =~ ^(script|recipe) ]]; then
		mkdir -p build/manual/Documentation
		cp -ru Documentation/{examples,*.md} build/manual/Documentation
		local -x extra_cpio=$cache/interpreters/root.cpio
		local -x guest_files="$programs $modules/root build/manual"
	fi
	IFS=+ read -ra names <<<"$2"
	selftests/pi/boot.sh "$1" "$command; ${settings:+export $settings;} ${2//+/ \&\& } ${*:3}" \
		--apart "${names[@]/#/${tests:-$programs/tests}/}"
}

board() {
	cp selftests/board.sh "$programs/tests"
	selftests/pi/boot.sh "$1" 'pins_test && insmod /modules/textlcd.ko && board.sh' \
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

# programs_for KERNEL: the slowest first. What tests only user space says so in its first comment.
programs_for() {
	local sources=(selftests/guest/*_test.c) apart='repair|pins|several|released'

	case $1 in
	6.12) ;;
	rt | zero | pi4) echo {repair,modules,text}_test; return ;;
	*) mapfile -t sources < <(grep -L 'only on the main kernel' "${sources[@]}" |
		grep -vE '/(script|recipe)') ;;
	esac
	if [ "$1" = debug ]; then
		# A boot takes longer there than most programs, so they share. One that leaves a driver
		# loaded goes last, and a device tree has room for only one use of the PWM's pins.
		echo repair_test+text_test+unicode_test+redraw_test+sim_test+wiring_test
		echo backpack_test+light_test+stock_test+faults_test color_test+boards_test
		echo modules_test+sysfs_test+ioctl_test+ioctl32_test
		apart+='|text|unicode|redraw|sim|wiring|backpack|light|stock|faults|color|boards'
		apart+='|modules|sysfs|ioctl'
		# Its walks through sysfs would take minutes.
		apart+='|doctor'
	else
		echo repair_test ioctl32_test
	fi
	basename -s .c "${sources[@]}" | grep -vxE "($apart)_test"
}

guest_suite() {
	local name

	choose_kernel "$1"
	for name in $(programs_for "$1"); do
		job "$1-${name//_test/}" program "$1" "$name"
	done
	[[ ! $1 =~ ^(rt|zero|pi4)$ ]] || return 0
	job "$1-board" board "$1"
	job "$1-power-off" power_off "$1"
}

case $1 in
one)
	choose_kernel "$2"
	case $3 in
	pins_test) board "$2" ;;
	several_test) power_off "$2" ;;
	*) program "${@:2}" ;;
	esac
	exit
	;;
tally) tally build/logs/*.log; exit ;;
esac

mkdir -p build/logs
logs=()
for suite; do
	case $suite in
	host)
		for program in build/host/*_test; do
			job "host-${program##*/}" "$program"
		done
		job host-checks selftests/host/checks.sh
		;;
	builds | firmware | hosts | install | lint | udev) job "$suite" "selftests/$suite.sh" ;;
	6.12)
		guest_suite "$suite"
		for version in "${!releases[@]}"; do
			job "released-$version" selftests/released.sh "$version"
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
