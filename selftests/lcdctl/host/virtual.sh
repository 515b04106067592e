#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# lcdctl --virtual with no terminal: the last screen, and what is refused.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

virtual() {
	"$O/lcdctl" --virtual "$@"
}

# screen ROW ROW: a 16x2, as show draws it
screen() {
	local LC_ALL=C.UTF-8 row

	echo '┌────────────────┐'
	for row in "$1" "$2"; do
		printf '│%s%*s│\n' "$row" $((16 - ${#row})) ''
	done
	echo '└────────────────┘'
}

# gives ROW ROW ARGUMENT...
gives() {
	local output

	output=$(virtual "${@:3}" 2>&1) && same "$output" "$(screen "$1" "$2")"
}

# stopped SIGNAL ROW ARGUMENT...: the signal comes once the command waits with its text drawn
stopped() {
	local pid tries=600

	env --default-signal "$O/lcdctl" --virtual "${@:3}" >"$work/out" 2>&1 &
	pid=$!
	until [[ $(<"/proc/$pid/status") =~ lcdctl.*sleeping.*SigCgt:.0*[1-9] ]]; do
		((tries--)) || break
		sleep 0.05
	done
	kill -"$1" "$pid"
	wait "$pid" && same "$(<"$work/out")" "$(screen "$2" '')"
}

# refuses STATUS MESSAGE ARGUMENT...: and draws nothing
refuses() {
	virtual "${@:3}" >"$work/out" 2>"$work/errors" </dev/null
	same $? "$1" && grep -F -- "$2" "$work/errors" && same "$(<"$work/out")" ''
}

check 'a blank screen is that of show' same "$(virtual clear)" "$(virtual show)"
check 'print' gives '     Hello' '' print --align center Hello
check 'print --follow' gives two three print --follow <<<$'one\ntwo\nthree'
check 'the slots run out' gives àáâãèéêë iiii print $'àáâãèéêë\nìíîï'
check 'but not with a ROM that has the letters' gives àáâãèéêë ìíîï --rom a02 print $'àáâãèéêë\nìíîï'
check 'each half of a 40x4 has its own, and both have a glyph' same \
	"$(printf '\e[LG21f;\2ÀÉÎÕÇåø\n\n\2БДЛЯЮШЩЖ' |
		virtual --size 40x4 print --raw | grep -o '₂[^ ]*')" \
	$'₂ÀÉÎÕÇåø\n₂БДЛЯЮШЩ*'
check 'a ninth shape may be a drawn fallback' same \
	"$(virtual --size 40x4 print $'ÀÉÎÕÇåøł\n\n\nxốx' | grep -o 'x.*x')" xôx
check 'bar' gives ████████ '' bar 50
check 'big' grep '█' <(virtual big 1)
check 'marquee' gives abcdefghijklmnop '' marquee --count 1 --interval 10 abcdefghijklmnopq
check 'notify' gives '   Door open' '' notify --for 0.1 'Door open'
check 'status' gives page '' status --once --file - <<<page
check 'test ends on its pattern' same "$(virtual test --delay 0 rows | tail -n 4)" \
	"$(screen 0abcdefghijklmn0 1abcdefghijklmn1)"
check 'a screen that the input has cleared' gives '' '' print --raw < <(printf 'old\f')
check 'a bar that has fallen to nothing' gives '' '' bar --follow < <(echo 50; sleep 0.5; printf 0)
check 'a status that turns out blank' gives '' '' status --once --file - <<<'{command:sleep 0.5}'
check 'bar --encoding' gives ████████ '' bar --encoding latin1 < <(printf '50 \xb0C\n')
check 'bar --follow fails if no line was a value' fails virtual bar --follow <<<'none'
check 'times in two units' refuses 2 "'s' and 'min' differ" bar 59s 2min
for words in 'glyph set 0 heart' 'cursor blink' 'backlight off' 'backlight --color red' \
	'contrast 50%' 'display off' 'shift left' 'mode wrap=off' 'rom a02' repair; do
	# shellcheck disable=SC2086 # a list of words
	check "$words" gives '' '' $words
done

echo page >"$work/template"
for signal in INT TERM; do
	check "clock, at SIG$signal" stopped $signal tick clock --format tick
	check "notify, at SIG$signal" stopped $signal '   Door open' notify --for 600 'Door open'
	check "status, at SIG$signal" stopped $signal page status --file "$work/template"
done

for size in 8x1 16x1 20x4 24x4 40x2 40x4; do
	check "--size $size" same "$(virtual --size $size print x | tr -cd 'x \n' |
		awk 'length { cols = length; rows++ } END { print cols "x" rows }')" $size
done
check 'an answer comes with no picture' same "$(virtual info --json | jq -r .bus)" virtual
check 'LCDCTL_DEVICE does not count' same "$(LCDCTL_DEVICE=9 virtual clear)" "$(screen '' '')"
check 'lost output is an error' fails eval 'virtual print x >/dev/full'
check '--ve is --version' same "$("$O/lcdctl" --ve)" "lcdctl $VERSION"

for words in setup doctor list 'attach /dev/null' detach 'serial show baud'; do
	# shellcheck disable=SC2086 # a list of words
	check "not $words" refuses 2 "${words%% *} is for real hardware" $words
done
for option in --device=0 --gpio=rs=1 --i2c=99:0x27 --serial=/dev/null; do
	check "not with $option" refuses 2 'exclude each other' "$option" clear
done
check 'not with --baud' refuses 2 'takes only --size and --rom' --baud 9600 clear
check 'no such size' refuses 2 'there is no 41x4 display' --size 41x4 clear
check 'a command that fails' refuses 1 'No such file' print --file "$work/none"
finish
