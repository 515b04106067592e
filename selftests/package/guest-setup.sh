# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # guest.sh has the variables
#
# The part of guest.sh in which "lcdctl setup" meets the real systemctl.

boot_file=/boot/firmware/config.txt

# This kernel takes no overlay, so a model with the driver stands for the next boot.
test_setup_backpack() {
	local before

	before=$(cat $boot_file)
	rm /etc/textlcd/*
	plug pcf8574 "$bare"
	check "setup takes a backpack, with no warning" \
		no_warning lcdctl setup --yes --i2c "${node#/dev/i2c-}:0x27" --status yes
	check "it is attached until the reboot, with its status screen" eventually glass_has pantry
	check "it can be detached" lcdctl detach
	check "config.txt has the overlay" grep '^dtoverlay=textlcd-pcf8574' $boot_file
	check "i2c-dev is to load at boot" grep -x i2c-dev /etc/modules-load.d/textlcd.conf
	check "the status screen is enabled" same "$(enabled_units)" textlcd-status@lcd0.service
	systemctl -q disable textlcd-status@lcd0
	check "systemctl enables it with no warning while there is no node" \
		no_warning systemctl enable textlcd-status@lcd0
	plug pcf8574
	check "it shows once the driver has the backpack" eventually glass_has pantry

	check "setup --undo gives no warning" no_warning lcdctl setup --yes --undo
	check "config.txt is as it was" same "$(cat $boot_file)" "$before"
	check "i2c-dev is no longer listed" test ! -e /etc/modules-load.d/textlcd.conf
	check "the status screen has stopped" same_state inactive textlcd-status@lcd0
	check "and is not enabled" same "$(enabled_units)" ''
	check "the glass is free for others" echo_shows "$node" free
}

test_setup_serial() {
	plug uart "$bare"
	check "setup takes a serial port, with no warning" \
		no_warning lcdctl setup --yes --serial "$node" --status yes
	check "both units are enabled" same "$(enabled_units)" \
		"textlcd-attach@${node#/dev/}.service"$'\n'textlcd-status@lcd0.service
	check "the status screen shows at once" eventually glass_has pantry
	plug uart "$bare"
	check "and when the port comes again" eventually glass_has pantry

	check "setup --undo gives no warning for it" no_warning lcdctl setup --yes --undo
	check "the port is detached" eventually test ! -e /dev/lcd0
	check "neither unit is enabled" same "$(enabled_units)" ''
}
