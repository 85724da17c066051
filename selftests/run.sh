#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# run.sh SUITE...: run suites that have been built, as many at once as there are
# processors, and end with "N passed, N failed". Their KTAP is kept in build/logs/.
#
# A suite is "host", "bench", "soak", a script from the table below, or a kernel to run the
# programs of guest/programs.list on. Each suite has one or more jobs, and each job a log. If $ONLY
# is set, only the jobs whose whole name matches that regular expression are run.
#
# run.sh one KERNEL PROGRAM [OPTION...]: run one guest program, and print its KTAP.
# run.sh benchmark KERNEL: run the benchmark, and print its figures.
# run.sh tally: count the results in all the logs.

# shellcheck source=selftests/pi/lib.sh
. "$(dirname "$0")/pi/lib.sh"

cd "$top"

list=selftests/guest/programs.list
declare -A scripts=(
	[lint]=lint/lint [builds]=systems/builds [hosts]=systems/clean-host
	[install]=install/debian [firmware]=install/firmware [udev]=install/udev
)

# The kinds of boot, which guest/programs.list names

# plain KERNEL PROGRAM[+PROGRAM...] [OPTION...]: boot with a rig for each overlay line in the
# programs, and run them in turn. $first is a command to run before them, and $settings has
# variables for them. The kernel binds no driver by itself, so that each test can bind its own.
plain() {
	local names
	# shellcheck disable=SC2016
	local command='echo 0 >/sys/bus/platform/drivers_autoprobe
		for module in lcdsim textlcd hd44780 pwm_bl gpio-shared-proxy; do
			[ ! -e /modules/$module.ko ] || modprobe $module || exit
		done'

	IFS=+ read -ra names <<<"$2"
	selftests/pi/boot.sh "$1" "$command; ${first:-:}; ${settings:+export $settings;} status=0
		for program in ${names[*]}; do \$program ${*:3} || status=1; done; exit \$status" \
		--apart "${names[@]/#/${tests:-$programs/tests}/}"
}

# With bash, Python and the manual
scripts() {
	local -x extra_cpio=$cache/${system:-interpreters}/root.cpio
	local -x guest_files="$programs $modules/root build/manual build/clients"

	mkdir -p build/manual/Documentation build/clients
	cp -ru Documentation/{examples,*.md} build/manual/Documentation
	plain "$@"
}

# With the libraries that existing programs use, and a 32-bit system
clients() {
	system=clients scripts "$@"
}

# With the real RPi.GPIO. Debian's kernel has no /dev/gpiomem, so that has to use /dev/mem.
rpi_gpio() {
	system=rpi-gpio append=iomem=relaxed scripts "$@"
}

# as_shipped MODULE...: test the boards as on a distribution's kernel, which lacks those modules
# and has loaded all the others.
as_shipped() {
	first="(cd /modules && rm $* && modprobe -a \$(ls *.ko | grep -v hd44780)) || exit" \
		plain 6.12 color_test+boards_test -T heals_with_its_color_and_contrast -F oled -F no_node
}

coarse_timers() {
	append=highres=off plain "$@"
}

# On the Pi's own GPIO controller, with no simulator
real_pins() {
	cp selftests/guest/any-board.sh "$programs/tests"
	selftests/pi/boot.sh "$1" 'pins_test && insmod /modules/textlcd.ko && any-board.sh' \
		"$programs/tests/pins_test"
}

# The simulator prints its glass on the console as the guest shuts down.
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

# job NAME COMMAND...: start the command in the background, once a processor is free.
job() {
	local log=build/logs/$1.log

	[[ $1 =~ ^(${ONLY:-.*})$ ]] || return 0
	while [ "$(jobs -rp | wc -l)" -ge "$(nproc)" ]; do
		wait -n
	done
	logs+=("$log")
	{
		SECONDS=0
		"${@:2}" >"$log" 2>&1 || echo "not ok - $1 ended badly" >>"$log"
		# The harness passes a test that exits with 2 or 3 as XFAIL or XPASS. No test here is
		# expected to fail, and 2 is the status of lcdctl's usage errors.
		sed -Ei 's/^ok .*# X(FAIL|PASS)/not &/' "$log"
		echo "$1: $(tally "$log"), in $SECONDS s"
	} &
}

tally() {
	awk '/^ok .*# SKIP/ { skipped++; next } /^ok / { passed++ } /^not ok / { failed++ }
		END { printf "%d passed, %d failed", passed, failed
		      print skipped ? ", " skipped " skipped" : "" }' "$@"
}

# boots_for KERNEL: print a line for each boot, with its programs joined by "+".
boots_for() {
	awk -v kernel="$1" '
		/^#/ || (kernel != "6.12" && $2 == "main") || (kernel == "debug" && $3 == "-") { next }
		kernel ~ /^(rt|zero|pi4)$/ && $2 != "all" { next }
		{ boot = kernel == "6.12" || $3 == "-" ? NR : "group " $3 }
		!(boot in names) { order[++boots] = boot }
		{ names[boot] = (names[boot] ? names[boot] "+" : "") $1 "_test" }
		END { for (i = 1; i <= boots; i++) print names[order[i]] }
	' $list
}

# boot KERNEL PROGRAMS [OPTION...]: with the kind of boot that the first program needs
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

# The guest's clock counts instructions, so other jobs on this machine do not alter the figures.
benchmark() {
	choose_kernel "$1"
	limit=1200 boot "$1" bench
	boot "$1" bench coarse
}

guest_suite() {
	local names

	choose_kernel "$1"
	for names in $(boots_for "$1"); do
		job "$1-${names//_test/}" boot "$1" "$names"
	done
}

# With $TRIALS, these tests make only the first of their seeded trials. Here they make them all.
soak_suite() {
	choose_kernel 6.12
	job soak-repair boot 6.12 repair_test -t heals_within_one_interval
	job soak-boards boot 6.12 boards_test -t heals_with_its_color_and_contrast
	job soak-screens boot 6.12 screens_test -t random_sequences_agree_with_a_model
}

case $1 in
one)
	choose_kernel "$2"
	boot "${@:2}"
	exit
	;;
benchmark) benchmark "$2"; exit ;;
tally) tally build/logs/*.log; exit ;;
esac

mkdir -p build/logs
logs=()
for suite; do
	case ${scripts[$suite]:+script}$suite in
	script*) job "$suite" "selftests/${scripts[$suite]}.sh" ;;
	bench) job bench selftests/run.sh benchmark 6.12 ;;
	soak) soak_suite ;;
	host)
		for program in build/host/*_test; do
			job "host-${program##*/}" "$program"
		done
		job host-checks selftests/host/checks.sh
		;;
	6.12)
		job listed all_are_listed
		job demo selftests/systems/demo.sh
		settings=TRIALS=25 guest_suite "$suite"
		job raspberry-pi-drivers as_shipped gpio_keys_polled.ko leds-ktd202x.ko
		job debian-drivers as_shipped "$(xargs <"$kernel/modules/not-in-debian")"
		for version in "${!releases[@]}"; do
			job "released-$version" selftests/released/released.sh "$version"
		done
		;;
	# KASAN and lockdep make this kernel so slow that one repair takes about 100 ms.
	debug) settings='TRIALS=25 INTERVAL_MS=2000' limit=1200 guest_suite debug ;;
	*) settings=TRIALS=25 guest_suite "$suite" ;;
	esac
done
wait
[ ${#logs[@]} != 0 ] || die "no job is named ${ONLY:-}"

for log in "${logs[@]}"; do
	if grep -q '^not ok ' "$log"; then
		echo "--- $log"
		grep -vE '^ok |^# +(RUN|OK) ' "$log"
	fi
done
tally "${logs[@]}"
! grep -q '^not ok ' "${logs[@]}"
