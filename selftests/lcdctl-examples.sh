#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The two examples, and every command of Documentation/lcdctl.rst.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh

docs=/usr/share/doc/lcdctl
wiring=rs=20,e=21,d4=6,d5=13,d6=19,d7=26

modprobe lcdmodel || exit 4
exec 9<>/dev/lcdmodel 8<>/dev/lcdmodel 7<>/dev/lcdmodel
lcdrig 9 start cols=20 rows=4 >/dev/null || exit
chip=$(lcdrig 8 start cols=20 rows=4 driver=2) || exit
port=$(lcdrig 7 start kind=2 driver=2) || exit
ln -s "$port" /dev/ttyUSB0

# Whether the glass comes to have a row that matches
comes_to_have() {
	for _ in $(seq 50); do
		lcdrig 9 glass | grep -q "$1" && return
		sleep 0.2
	done
	lcdrig 9 glass
	return 1
}

hello() {
	"$docs/hello" && lcdrig 9 shows "$(printf '      Hello \032')"
}

dashboard() {
	hostname pi
	date -s 12:34:00
	"$docs/dashboard.sh" 1 &
	comes_to_have 'DSK *[0-9]*%' && comes_to_have 'pi  *12:34' &&
		comes_to_have 'CPU *[0-9]*%' && comes_to_have 'RAM *[0-9]*%'
	shown=$?
	kill $!
	wait $! && [ $shown = 0 ] && lcdrig 9 shows ''
}

check 'hello.c' hello
check 'dashboard.sh' dashboard

# The page's commands go to 1.run, 2.run..., and what it says they print to 1.want...
mkdir /tmp/page
cd /tmp/page || exit
steps=$(awk '
	/^[^ ]/ { block = $3; to = "" }
	$1 == ":caption:" { to = $2; next }
	!sub(/^   /, "") { next }
	block == "console" && sub(/^\$ /, "") { print > (++step ".run"); to = step ".want"; next }
	to { print > to }
	END { print step }' "$docs/lcdctl.rst")
sed -i "s|$wiring|rs=8,e=10,d4=4,d5=5,d6=6,d7=7,chip=$chip|; s/^sudo //" ./*.run

judge() {
	cat got errors
	[ "$1" = 0 ] && [ ! -s errors ] && { [ ! -e "$2" ] || cmp "$2" got; }
}

for step in $(seq "$steps"); do
	# shellcheck disable=SC1090 # in this shell, for the page's variables and jobs
	. "./$step.run" >got 2>errors
	check "$(cat "$step.run")" judge $? "$step.want"
done

check 'the page has commands' test "$steps" -gt 0
check 'its serial module is back at 9600' lcdrig 7 shows 'Baud 9600'
check 'its direct mode kept the timing' lcdrig 8 unharmed
finish
