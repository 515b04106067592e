#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Runs in the guest, under the real systemd and udev, on what was installed.

# shellcheck source=selftests/lib/check.sh
. /root/check.sh

# From enum model_kind and enum lcd_driver
declare -A kind=([gpio]=0 [pcf8574]=1 [uart]=2 [i2c]=3 [spi]=4)
bare=driver=2

# lcdrig would load a display's driver. Here that is up to udev.
mkdir /root/bin
ln -s /usr/bin/true /root/bin/modprobe
rig() {
	PATH=/root/bin:$PATH /root/lcdrig 9 "$@"
}

# plug BUS [KEY=VALUE]...: replace the model with another, and set $node
plug() {
	exec 9<&- 9<>/dev/lcdmodel
	node=$(rig start "kind=${kind[$1]}" "${@:2}")
	udevadm settle
}

eventually() {
	for _ in {1..120}; do
		"$@" >/dev/null 2>&1 && return
		sleep 0.5
	done
	"$@"
}

links() {
	same "$(readlink -e "$1")" "$2"
}

echo_shows() {
	printf '\f%s\n' "$2" >"$1" && rig shows "$2" && rig unharmed
}

lcdctl_shows() {
	lcdctl "${@:2}" print --clear "$1" && rig shows "$1" && rig unharmed
}

as_user() {
	setpriv --reuid=1000 --regid=1000 "$@"
}

test_serial_at_boot() {
	local link=/etc/systemd/system/dev-ttyS0.device.wants/textlcd-attach@ttyS0.service unit

	check "the unit attaches a serial port at boot" \
		eventually grep -x ttyS0 /sys/class/textlcd/lcd0/port
	unit=$(readlink $link)
	systemctl -q disable --now textlcd-attach@ttyS0
	check "stopping it detaches" eventually test ! -e /dev/lcd0
	systemctl -q enable textlcd-attach@ttyS0
	check "systemctl enable makes the link that it booted with" same "$(readlink $link)" "$unit"
}

test_parallel() {
	check "no bus driver is loaded yet" \
		fails grep -E 'textlcd_(gpio|pcf8574|serdev|i2c|spi)' /proc/modules
	plug gpio 'properties=label = "front panel";'
	check "textlcd-gpio autoloads, and /dev/lcd0 shows text" echo_shows /dev/lcd0 hello
	check "lcdctl shows text" lcdctl_shows 'by label' -d 'front panel'
	tput -T textlcd clear >/dev/lcd0
	check "tput finds the terminfo entry" rig shows ''

	check "the node is root:video 0660" same "$(stat -c '%U:%G %a' /dev/lcd0)" 'root:video 660'
	check "a member of video may write" as_user --groups video lcdctl print member
	check "and it shows" rig shows member
	check "an outsider is told the group" grep video <(as_user --clear-groups lcdctl clear 2>&1)
	check "the label has a link" links /dev/textlcd/by-label/front_panel /dev/lcd0
	check "there is no /dev/lcd" test ! -L /dev/lcd
	echo rear >/sys/class/textlcd/lcd0/label
	udevadm settle
	check "the link follows the label" same "$(ls /dev/textlcd/by-label)" rear

	plug gpio 'properties=textlcd,charlcd;'
	check "the link goes with its display" test ! -L /dev/textlcd/by-label/rear
	check "a display in charlcd mode is /dev/lcd" echo_shows /dev/lcd mainline
}

test_other_buses() {
	local bus

	for bus in pcf8574 uart i2c spi; do
		plug $bus
		check "the driver for $bus autoloads" echo_shows "$node" "on $bus"
	done
}

test_direct() {
	check "lcdctl uses libgpiod 2" grep -q 'libgpiod\.so\.3' "$(command -v lcdctl)"
	plug gpio $bare
	check "lcdctl --gpio shows text" lcdctl_shows direct --size 20x4 \
		--gpio "chip=$node,rs=8,e=10,d4=4,d5=5,d6=6,d7=7"
}

test_hot_plug() {
	local port

	plug uart $bare
	port=${node#/dev/}
	exec 9<&-
	mkdir /etc/textlcd
	echo 'OPTIONS=--size 20x4 --label plugged' >"/etc/textlcd/$port.conf"
	systemctl -q enable "textlcd-attach@$port"

	for time in first second; do
		plug uart rows=4 $bare
		check "the unit attaches a port that is plugged in a $time time" \
			eventually test -e /dev/textlcd/by-label/plugged
		check "with its options" echo_shows /dev/textlcd/by-label/plugged $'1\n2\n3\n4'
		exec 9<&-
		check "and stops when it is unplugged" eventually same_state inactive "$port"
	done
}

same_state() {
	same "$(systemctl is-active "textlcd-attach@$2")" "$1"
}

modprobe lcdmodel
test_serial_at_boot
test_parallel
test_other_buses
test_direct
test_hot_plug
finish
