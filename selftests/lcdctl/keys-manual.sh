#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The commands of Documentation/keys.rst, with someone who keeps pressing the plate's Select.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

modprobe -a lcdmodel evdev || exit 4
exec 9<>/dev/lcdmodel
lcdrig 9 start kind=7 >/dev/null || exit
keys=/dev/input/$(basename /sys/class/textlcd/lcd0/device/input/*/event*)
page_grant video 660 "$keys"

buttons=14 pressed=0
while lcdrig 9 fault type=$buttons value=$((pressed = !pressed)); do
	sleep 0.3
done &
presser=$!
run_page "$docs/keys.rst" "s,/dev/input/event0,$keys,"
kill $presser
finish
