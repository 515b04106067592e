#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Runs on the PC, whose kernel has no device tree. In the first boot its owner sets up a
# backpack on a USB bridge and a display on GPIO lines. $BOOT says which boot this is.

# shellcheck source=selftests/package/guest-lib.sh
. /root/guest-lib.sh

# The models' descriptors
monitor=5 other_chip=6 newhaven=7 parallel=8 backpack=9
pins=rs=P8_8,e=P8_10,d4=P8_4,d5=P8_5,d6=P8_6,d7=P8_7
panel=/dev/textlcd/by-label/panel usb=/dev/textlcd/by-label/usb
# From enum model_fault_type
power_loss=5

# on MODEL COMMAND...
on() {
	model=$1 "${@:2}"
}

# owner LINE: as the owner types it
owner() {
	setpriv --reuid=owner --regid=owner --init-groups env -C / sh -c "$1"
}

plug_backpack() {
	bus=$(on $backpack rig start "kind=${kind[pcf8574]}" adapter=mcp2221 $bare)
}

plug_parallel() {
	chip=$(on $parallel rig start cols=16 rows=2 line_prefix=P8_ name=bank0 \
		second_name=bank1 second_pins=DB6,DB7 $bare)
}

# A backpack on a monitor's bus stands for whatever must not be touched there.
plug_others() {
	on $monitor rig start "kind=${kind[pcf8574]}" adapter=i915 $bare
	on $other_chip rig start name=chipset $bare
} >/dev/null

# hello_shows NODE: the greeting can be on the glass before udev has given the node its group
hello_shows() {
	eventually owner "test -w $1" || return
	owner "printf '\\f' >$1 && echo hello >$1" && eventually rig shows hello && rig unharmed
}

our_files() {
	find /etc -path '*textlcd*' ! -name '*.lcdctl-backup' ! -type d
}

no_displays() {
	same "$(compgen -G '/sys/class/textlcd/*')" ''
}

nothing_failed() {
	same "$(systemctl --failed --no-legend)" ''
}

test_setup() {
	check "the kernel has no device tree" test ! -e /sys/firmware/devicetree
	check "setup takes a backpack on a USB bridge, with no warning" no_warning owner \
		"sudo lcdctl setup --yes --i2c ${bus#/dev/i2c-}:0x27 --size 20x4 --status no"
	check "echo hello >/dev/lcd0 shows at once" hello_shows /dev/lcd0
	check "setup takes named lines of two GPIO chips, with no warning" no_warning owner \
		"sudo lcdctl setup --yes --gpio $pins --size 16x2 --label panel --status yes"
	check "its status screen shows at once" on $parallel eventually glass_has pantry
	echo "$bus" >/root/first-bus
	echo "$chip" >/root/first-chip
}

is_stopped() {
	same "$(systemctl is-active "$1")" inactive
}

# Only a display that is still there when the kernel halts can show halt_message.
test_shutdown() {
	trap '' TERM
	systemctl --no-block reboot
	check "a shutdown stops the display's service" eventually is_stopped textlcd-display@display
	check "and leaves the display to the kernel" hello_shows /dev/lcd0
}

# Displays are numbered as they come, so the GPIO chips come late and leave lcd0 to the backpack.
test_after_reboot() {
	check "the bridge has another number" fails grep -x "$bus" /root/first-bus
	check "the backpack is back" eventually glass_has 20x4
	check "echo hello >/dev/lcd0 shows on it" hello_shows /dev/lcd0
	plug_parallel
	check "the GPIO chip has another number" fails grep -x "$chip" /root/first-chip
	check "its status screen is back" on $parallel eventually glass_has pantry
	check "doctor finds no fault" owner 'sudo lcdctl doctor'
}

# replug NODE: the module loses its power with the adapter, and so its text
replug() {
	rig unplug
	check "$1 goes with its adapter" eventually test ! -e "$1"
	rig fault type=$power_loss
	check "and its glass is blank" rig shows ''
	check "and no service has failed" nothing_failed
	rig replug >/dev/null
	check "$1 comes back with the adapter" eventually test -e "$1"
}

test_replug() {
	replug /dev/lcd0
	udevadm settle
	check "and shows text" hello_shows /dev/lcd0
	on $parallel replug $panel
	check "and so does its status screen" on $parallel eventually glass_has pantry
}

light_is() {
	same "$(rig get backlight)" "$1"
}

newhaven_is_as_set_up() {
	local files=(backlight_timeout_ms repair_interval_ms halt_message)

	check "$1: the status screen shows" eventually rig shows pantry
	check "$1: at its brightness" light_is 3
	check "$1: with its time-out, repair and message" same \
		"$(cd "/sys/class/textlcd/$(basename "$(readlink $usb)")" && cat "${files[@]}")" \
		$'20000\n2000\nSafe to unplug'
	check "$1: the light goes out by itself" eventually light_is 0
	rig fault type=$power_loss
	check "$1: the glass is repaired after a power cut" eventually rig shows pantry
}

test_newhaven() {
	local port units

	port=$(rig start "kind=${kind[uart]}" $bare)
	units=("textlcd-attach@${port#/dev/}" "textlcd-status@$(systemd-escape ${usb#/dev/})")
	echo 'OPTIONS=--label usb --param brightness=3 --param bl_timeout_ms=20000' \
		'--param repair_ms=2000 --param "halt_message=Safe to unplug"' \
		>"/etc/textlcd/${port#/dev/}.conf"
	echo '{hostname}' >/etc/textlcd/usb.status
	systemctl -q enable "${units[@]}"
	systemctl start "${units[0]}"
	newhaven_is_as_set_up "a Newhaven"
	replug $usb
	newhaven_is_as_set_up replugged
	systemctl -q disable --now "${units[@]}"
	rm "/etc/textlcd/${port#/dev/}.conf" /etc/textlcd/usb.status
}

test_undo() {
	check "setup --undo gives no warning" \
		no_warning owner 'sudo lcdctl setup --yes --undo --label panel'
	check "that display is gone" eventually test ! -e $panel
	check "and the other stays" hello_shows /dev/lcd0
	check "nor does it for the other" no_warning owner 'sudo lcdctl setup --yes --undo'
	check "no display is left" eventually no_displays
	check "nor any file" same "$(our_files)" ''
	check "nor a service" same "$(systemctl list-units --no-legend 'textlcd-*')" ''
}

test_removal() {
	check "setup takes the bridge by its name" no_warning owner \
		"sudo lcdctl setup --yes --i2c 'MCP2221 usb-i2c bridge:0x27' --size 20x4 --status yes"
	check "the status screen shows" eventually glass_has pantry
	check "the packages can be purged meanwhile" owner 'sudo dpkg --purge textlcd-dkms lcdctl'
	check "the display is gone" no_displays
	check "and its glass is blank" rig shows ''
	check "no service is enabled" same "$(enabled_units)" ''
	check "no module is left on the disk" same "$(find /usr/lib/modules -name 'textlcd*')" ''
}

modprobe lcdmodel
exec 5<>/dev/lcdmodel 6<>/dev/lcdmodel 7<>/dev/lcdmodel 8<>/dev/lcdmodel 9<>/dev/lcdmodel
if [ "$BOOT" = first ]; then
	plug_backpack
	plug_parallel
	plug_others
else
	plug_others
	plug_backpack
fi
systemd-notify --ready
# The system's bus is not there at first.
eventually systemctl is-system-running
check "the system has started" systemctl is-system-running --wait

if [ "$BOOT" = first ]; then
	test_setup
	test_shutdown
else
	test_after_reboot
	test_replug
	on $newhaven test_newhaven
	test_undo
	test_removal
fi
check "no service has failed" nothing_failed
check "nothing was sent on the monitor's bus" same "$(on $monitor rig get transfers)" 0
[ "$failures" = 0 ] || journalctl --boot --no-pager --unit 'textlcd-*' | sed 's/^/# /'
finish
