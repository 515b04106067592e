#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Runs in the guest, under the real systemd and udev, on what was installed.

# shellcheck source=selftests/package/guest-lib.sh
. /root/guest-lib.sh
# shellcheck source=selftests/package/guest-setup.sh
. /root/guest-setup.sh

# plug BUS [KEY=VALUE]...: replace the model with another, and set $node
plug() {
	exec 9<&- 9<>/dev/lcdmodel
	node=$(rig start "kind=${kind[$1]}" "${@:2}")
	udevadm settle
}

links() {
	same "$(readlink -e "$1")" "$2"
}

lcdctl_shows() {
	lcdctl "${@:2}" print --clear "$1" && rig shows "$1" && rig unharmed
}

as_user() {
	setpriv --reuid=1000 --regid=1000 "$@"
}

# The guest booted with this unit enabled by hand.
disable_unit() {
	local link=/etc/systemd/system/dev-$2.device.wants/$1@$2.service unit

	unit=$(readlink "$link")
	systemctl -q disable "$1@$2"
	check "systemctl enables $1 with no warning" no_warning systemctl enable "$1@$2"
	check "and then calls it enabled" same "$(systemctl is-enabled "$1@$2")" enabled
	check "systemctl enable makes the link that $1 booted with" \
		same "$(readlink "$link")" "$unit"
	systemctl -q disable --now "$1@$2"
}

test_serial_at_boot() {
	check "the unit attaches a serial port at boot" \
		eventually grep -x ttyS0 /sys/class/textlcd/lcd0/port
	check "and the status screen starts on it" eventually grep pantry /dev/lcd0
	disable_unit textlcd-attach ttyS0
	check "stopping it detaches" eventually test ! -e /dev/lcd0
	check "which ends the status screen" eventually fails systemctl is-active textlcd-status@lcd0
}

# logged IDENTIFIER TEXT [OPTION...]
logged() {
	journalctl --identifier "$1" --output cat "${@:3}" | grep -F -- "$2"
}

# trial_shows TEXT: these commands are those of status.rst
trial_shows() {
	local limits cursor

	cursor=$(journalctl --lines 0 --show-cursor | sed -n 's/^-- cursor: //p')
	mapfile -t limits < <(systemctl cat textlcd-status@lcd0 |
		sed -n '/^DynamicUser=/,$ { /^Exec/d; s/^[A-Z]/--property=&/p }')
	systemd-run --collect -p Type=oneshot -p SyslogIdentifier=lcd-trial "${limits[@]}" \
		lcdctl --virtual --size 20x4 status --once /etc/textlcd/lcd0.status
	eventually logged lcd-trial "│$1 " --after-cursor "$cursor"
}

# add_to_service NAME SETTING...
add_to_service() {
	mkdir -p /etc/systemd/system/textlcd-status@.service.d
	printf '%s\n' '[Service]' "${@:2}" >"/etc/systemd/system/textlcd-status@.service.d/$1.conf"
	systemctl daemon-reload
	systemctl restart textlcd-status@lcd0
}

test_status() {
	local pid

	check "no bus driver is loaded yet" \
		fails grep -E 'textlcd_(gpio|pcf8574|serdev|i2c|spi)' /proc/modules
	plug gpio
	check "a display that appears shows the status screen" eventually glass_has pantry
	pid=$(systemctl show -P MainPID textlcd-status@lcd0)
	check "it runs unprivileged" grep -E '^Uid:\s+[1-9]' "/proc/$pid/status"
	printf '%s\n' '{hostname} {ip:lo}' '{command:echo ok}' >/etc/textlcd/lcd0.status
	check "its sandbox lets it find a new template, see an address and run a command" \
		eventually rig shows $'pantry 127.0.0.1\nok'
	echo '{oops}' >/etc/textlcd/lcd0.status
	check "an error in a saved template is logged" eventually logged lcdctl "name 'oops'"
	check "and the old screen goes on" rig shows $'pantry 127.0.0.1\nok'
	systemctl restart textlcd-status@lcd0
	check "the service outlives that error at its start" eventually logged lcdctl 'default screen'
	pid=$(systemctl show -P MainPID textlcd-status@lcd0)

	echo 'i2c:x:994:' >>/etc/group
	echo 21.5 | install -m 640 -g i2c /dev/stdin /run/sensor
	echo '{command:cat /run/sensor}' >/etc/textlcd/new
	mv /etc/textlcd/new /etc/textlcd/lcd0.status
	check "a command lacks the group i2c there" eventually rig shows failed
	check "all in one process" same "$(systemctl show -P MainPID textlcd-status@lcd0)" "$pid"

	check "the manual's trial fails alike" trial_shows failed
	check "and says why" logged lcd-trial 'Permission denied'
	add_to_service groups SupplementaryGroups=i2c
	check "the manual's way to add the group works" eventually rig shows 21.5
	check "and the trial follows it" trial_shows 21.5
}

test_status_ping() {
	local command="grep -E '^(Cap|NoNewPrivs|Seccomp)' /proc/self/status | cksum" sum

	echo "{command:$command | cut -d' ' -f1}" >/etc/textlcd/lcd0.status
	check "the service can tell its limits" eventually glass_has '[0-9]\{5\}'
	sum=$(rig glass | grep -o '[0-9]\{5,\}')
	check "the trial has the same" trial_shows "$sum"

	# As on Debian 12, no group may ping without a capability.
	echo 1 0 >/proc/sys/net/ipv4/ping_group_range
	echo '{command:ping -c 1 127.0.0.1 >/dev/null && echo up}' >/etc/textlcd/lcd0.status
	check "the service cannot ping" eventually logged lcdctl 'socket: Operation not permitted'
	check "nor can the trial" trial_shows failed
	check "for the same reason" logged lcd-trial 'socket: Operation not permitted'
	add_to_service ping CapabilityBoundingSet=CAP_NET_RAW AmbientCapabilities=CAP_NET_RAW
	check "the manual's cure lets the service ping" eventually rig shows up
	check "and the trial" trial_shows up
	echo '{hostname}' >/etc/textlcd/lcd0.status
	disable_unit textlcd-status lcd0
}

test_status_by_label() {
	local name

	name=$(systemd-escape textlcd/by-label/front)
	echo 'OPTIONS=--row 1' >"/etc/textlcd/$name.conf"
	echo 'by label' >/etc/textlcd/front.status
	systemctl -q enable "textlcd-status@$name"
	plug gpio 'properties=label = "front";'
	check "a labelled display's service gets its options" eventually rig shows $'\nby label'
	systemctl -q disable --now "textlcd-status@$name"
}

test_parallel() {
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

	for bus in pcf8574 uart i2c spi st7032 plate; do
		plug $bus
		check "the driver for $bus autoloads" echo_shows "$node" "on $bus"
	done
	check "the plate's buttons have a link" eventually test -c /dev/textlcd/buttons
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
	echo 'OPTIONS=--size 20x4 --label plugged' >"/etc/textlcd/$port.conf"
	systemctl -q enable "textlcd-attach@$port"

	for time in first second; do
		plug uart rows=4 $bare
		check "the unit attaches a port that is plugged in a $time time" \
			eventually test -e /dev/textlcd/by-label/plugged
		check "with its options" echo_shows /dev/textlcd/by-label/plugged $'1\n2\n3\n4'
		exec 9<&-
		check "and stops when it is unplugged" \
			eventually same_state inactive "textlcd-attach@$port"
	done
	systemctl -q disable "textlcd-attach@$port"
}

test_port_by_id() {
	local link=serial/by-id/usb-Maker_Cable-if00-port0 name

	name=$(systemd-escape $link)
	echo 'OPTIONS=--label "by id"' >"/etc/textlcd/$name.conf"
	plug uart $bare
	mkdir -p /run/udev/rules.d
	echo "KERNEL==\"${node#/dev/}\", SYMLINK+=\"$link\"" >/run/udev/rules.d/60-cable.rules
	udevadm control --reload
	systemctl -q enable "textlcd-attach@$name"
	plug uart $bare
	check "a port with an escaped name gets its options" \
		eventually echo_shows /dev/textlcd/by-label/by_id 'by id'
	systemctl -q disable --now "textlcd-attach@$name"
}

test_clients() {
	local config=/root/LCDd.conf

	plug gpio
	check "Python imports textlcd" python3 -B -c \
		'import textlcd.rplcd; lcd = textlcd.Display(); lcd.clear(); lcd.print("Python")'
	check "and it shows" eventually rig shows Python

	printf '%s\n' '[server]' DriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/ Driver=textlcd \
		User=root 'Hello="from LCDd"' >$config
	LCDd -f -c $config >/dev/null 2>&1 9<&- &
	check "LCDd finds the plug-in on Debian's DriverPath" eventually glass_has 'from LCDd'
	kill $!
	wait $!
}

# Any earlier display would have made the folder, had systemd taken its backlight.
test_backlight() {
	plug pcf8574
	check "systemd's rule asks to restore the backlight" \
		grep systemd-backlight <(udevadm info /sys/class/backlight/lcd*-backlight)
	check "but systemd never does" test ! -e /var/lib/systemd/backlight
}

mkdir /etc/textlcd
modprobe lcdmodel
test_serial_at_boot
test_status
test_status_ping
test_status_by_label
test_parallel
test_other_buses
test_direct
test_hot_plug
test_port_by_id
test_setup_backpack
test_setup_serial
test_clients
test_backlight
finish
