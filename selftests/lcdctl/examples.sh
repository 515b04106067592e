#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The two examples, and every example of the man page and of Documentation/lcdctl.rst.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

examples=/usr/share/doc/lcdctl
# From enum model_kind and enum lcd_driver
backpack=kind=1 plate=kind=7 grove=kind=8 bare=driver=2
wiring=rs=20,e=21,d4=6,d5=13,d6=19,d7=26

modprobe lcdmodel || exit 4
exec 9<>/dev/lcdmodel 8<>/dev/lcdmodel 7<>/dev/lcdmodel 5<>/dev/lcdmodel
lcdrig 9 start cols=20 rows=4 >/dev/null || exit
chip=$(lcdrig 8 start cols=20 rows=4 $bare) || exit
port=$(lcdrig 7 start kind=2 $bare) || exit
ln -s "$port" /dev/ttyUSB0
# This one takes bus 0, so that the next is on bus 1, as on a Pi.
lcdrig 5 start $backpack $bare >/dev/null || exit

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
	"$examples/hello" && lcdrig 9 shows "$(printf '      Hello \032')"
}

dashboard() {
	hostname pi
	date -s 12:34:00
	"$examples/dashboard.sh" 1 &
	comes_to_have 'DSK *[0-9]*%' && comes_to_have 'pi  *12:34' &&
		comes_to_have 'CPU *[0-9]*%' && comes_to_have 'RAM *[0-9]*%'
	shown=$?
	kill $!
	wait $! && [ $shown = 0 ] && lcdrig 9 shows ''
}

plug_into_bus_1() {
	exec 6>&- 6<>/dev/lcdmodel
	lcdrig 6 start "$@" $bare >/dev/null || exit
}

before_command() {
	case $1 in
	*1:0x27*) plug_into_bus_1 $backpack ;;
	*1:0x20*) plug_into_bus_1 $plate ;;
	*1:0x3e*) plug_into_bus_1 $grove led_chip=1 ;;
	*'--color red')
		exec 9>&- 9<>/dev/lcdmodel
		lcdrig 9 start $grove led_chip=1 >/dev/null || exit
		;;
	esac
}

has_color() {
	same "$(printf %06x "$(lcdrig "$1" get color)")" "$2"
}

after_command() {
	case $1 in
	*--i2c*hello) check 'that is on the glass' lcdrig 6 shows hello ;;
	*--gpio*hello) check 'that is on the glass' lcdrig 8 shows hello ;;
	*--serial*hello) check 'that is on the glass' lcdrig 7 shows hello ;;
	*'--color green') check 'the light is green' has_color 6 00ff00 ;;
	*'--color red') check 'the light is red' has_color 9 ff0000 ;;
	esac
}

# Each example of the man page is either commands or a template. This makes a page of them.
man_examples() {
	sed 's/\\-/-/g; s/\\(de/°/g; s/\\e/\\/g' "$docs/../userspace/lcdctl/lcdctl.1" | awk '
		function console() { print "\n.. code-block:: console\n" }
		/^\.EX/ { inside = 1; template = first = ""; next }
		/^\.EE/ { inside = 0 }
		/^\.EE/ && template { console(); print "   $ lcdctl status --once --file " template }
		!inside { next }
		!first++ {
			if (/lcdctl/)
				console()
			else
				print "\n.. code-block:: text\n   :caption: " (template = NR ".status") "\n"
		}
		{ print "   " (template ? "" : "$ ") $0 }'
}

check 'hello.c' hello
check 'dashboard.sh' dashboard

page_groups=video,gpio,i2c,dialout
on_the_model="s|$wiring|rs=8,e=10,d4=4,d5=5,d6=6,d7=7,chip=$chip|"
man_examples >/tmp/lcdctl.1
# The guest has no journal and no player, so echo stands in for both.
run_page /tmp/lcdctl.1 "$on_the_model; s/^journalctl/echo/; s/^playerctl/echo/"
run_page "$docs/lcdctl.rst" "$on_the_model"
check 'its serial module is back at 9600' lcdrig 7 shows 'Baud 9600'
check 'its direct mode kept the timing' lcdrig 8 unharmed
finish
