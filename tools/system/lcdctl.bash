# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# bash completion for lcdctl

_lcdctl() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} at=1 choices=
	local lcdctl=${COMP_WORDS[0]}

	[[ ${COMP_WORDS[1]} != @(-d|--device) ]] || at=3
	# Bash makes three words of KEY=VALUE.
	[ "$before" != = ] || before=${COMP_WORDS[COMP_CWORD - 2]}=
	[ "$word" != = ] || before+='=' word=

	case ${COMP_WORDS[at]}:$before in
	*:-d | *:--device) choices=$(compgen -G '/dev/lcd*') ;;
	*:--file) compopt -o default 2>/dev/null ;;
	*:--name) choices=$("$lcdctl" glyph --list) ;;
	*:--encoding) choices=$(iconv -l | tr -d /) ;;
	*:--style) choices='off underline blink both' ;;
	*:--color) choices='red green blue yellow cyan magenta white orange purple' ;;
	*:--at | *:--width | *:--range | *:--delay | *:--for | *:--priority | *:--bar | *:--address) ;;
	*:--drive) choices='en en2 rs d0 d1 d2 d3 d4 d5 d6 d7 bl' ;;
	set:rom=) choices=$("$lcdctl" rom --list) ;;
	set:charset=) choices='utf8 raw' ;;
	set:direction=) choices='ltr rtl' ;;
	set:lines=) choices='1 2' ;;
	set:font=) choices='5x8 5x10' ;;
	set:repair_interval_ms=) ;;
	set:*= | display:display) choices='on off' ;;
	backlight:backlight) choices='on off --for --color' ;;
	set:*)
		choices='rom= repair_interval_ms= display= wrap= scroll= autoshift= charset=
			direction= lines= font='
		compopt -o nospace 2>/dev/null
		;;
	glyph:glyph) choices='0 1 2 3 4 5 6 7 --list' ;;
	glyph:[0-7]) choices="$("$lcdctl" glyph --list) --file --name --release --encoding" ;;
	run:run) choices="--address --own --priority $(compgen -c -- "$word")" ;;
	run:*) compopt -o default 2>/dev/null ;;
	shift:shift) choices='left right' ;;
	geometry:geometry) choices='16x2 16x4 20x4 --split --no-split' ;;
	rom:rom) choices="$("$lcdctl" rom --list) --identify --list" ;;
	print:* | row:* | page:* | popup:* | marquee:* | glyph:*) choices=--encoding ;&
	*) choices+=\ $("$lcdctl" help "${COMP_WORDS[at]}" 2>/dev/null | grep -oE -- '--[a-z-]+') ;;
	esac
	[ "$COMP_CWORD" != "$at" ] ||
		choices="$("$lcdctl" help | awk '/^Examples/ { exit } /^  [a-z]/ { print $1 }')
			help --help --version -d"
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -F _lcdctl lcdctl
