#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The examples in the manual's pages on Python and LCDproc.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

# MODEL_PLATE
kind=7

comes_to_show() {
	for _ in $(seq 60); do
		! lcdrig 9 glass | grep -q "$1" || return 0
		sleep 0.5
	done
	lcdrig 9 glass
	return 1
}

modprobe -a lcdmodel evdev || exit 4
exec 9<>/dev/lcdmodel
lcdrig 9 start kind=$kind properties='textlcd,repair-interval-ms = <0>;' >/dev/null || exit

run_page "$docs/python.rst"
check 'the last example is on the glass' lcdrig 9 shows "$(printf '\n    21\337C')"

# The guest has no udev and no systemd, and the client needs no settings.
mkdir -p /dev/textlcd /var/run
ln -s /dev/input/event0 /dev/textlcd/buttons
: >/etc/lcdproc.conf
run_page "$docs/lcdproc.rst" 's|systemctl restart lcdproc|LCDd -c /etc/LCDd.conf|; s|^lcdproc|sudo &|'
check 'the client is on the glass' comes_to_show CPU
finish
