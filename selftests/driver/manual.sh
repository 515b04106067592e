#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The commands in the README and in the manual's pages on the driver.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

# MODEL_LED_GPIO and MODEL_CONTRAST_PWM, so that every sysfs file but the colour is there
flags=0x90

new_display() {
	exec 9>&- 9<>/dev/lcdmodel
	lcdrig 9 start cols="$1" rows="$2" flags=$flags >/dev/null || exit
}

documented_files() {
	sed -n 's|^What:.*/textlcd/lcdN/||p' "$docs/ABI/testing/sysfs-class-textlcd" |
		grep -v backlight_color | sort
}

real_files() {
	find /sys/class/textlcd/lcd0/ -maxdepth 1 -type f ! -name dev ! -name uevent |
		sed 's|.*/||' | sort
}

modprobe lcdmodel || exit 4

new_display 20 4
run_page "$docs/../README.md"
check 'the picture is what those commands make' cmp screen.svg "$docs/screen.svg"

run_page "$docs/charsets.rst"
check 'tput has placed the text' lcdrig 9 shows "$(printf '\n    here')"
check 'the ROM is the new one' grep -x a02 /sys/class/textlcd/lcd0/rom

new_display 16 2
run_page "$docs/install.rst"
check 'the greeting is on the glass' lcdrig 9 shows hello

new_display 16 2
run_page "$docs/language.rst"
check 'the last example is on the glass' lcdrig 9 shows "$(printf 'I \001 LCDs\n    there')"

run_page "$docs/repair.rst"
check 'the repair kept the timing' lcdrig 9 unharmed

run_page "$docs/sysfs.rst"
check 'the light is off' same "$(lcdrig 9 get backlight)" 0
check 'the ABI page lists the sysfs files' same "$(real_files)" "$(documented_files)"
port=$(cat /sys/class/textlcd/lcd0/port)
echo "$port" >/sys/bus/platform/drivers/textlcd-gpio/unbind
check 'a removal does not say that it is safe to switch off' lcdrig 9 shows ''
finish
