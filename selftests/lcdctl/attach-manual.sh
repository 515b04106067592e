#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Documentation/other-machines.rst: each of its displays comes to say hello.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

comes_to_say_hello() {
	sync /dev/lcd0 && lcdrig "$model" shows hello
}

before_command() {
	case $1 in
	*CP2112*) model=7 ;;
	*P8_*) model=8 ;;
	*new_device*) model=9 && modprobe textlcd-pcf8574 ;;
	esac
}

after_command() {
	case $1 in
	'echo hello'*) check "the glass says hello" comes_to_say_hello ;;
	esac
}

modprobe lcdmodel || exit 4
exec 7<>/dev/lcdmodel 8<>/dev/lcdmodel 9<>/dev/lcdmodel
lcdrig 7 start kind=1 driver=2 adapter=cp2112 >/dev/null || exit
lcdrig 8 start driver=2 line_prefix=P8_ >/dev/null || exit
bus=$(lcdrig 9 start kind=1 driver=2 cols=16 rows=2) || exit

run_page "$docs/other-machines.rst" "s,/i2c-1/,/${bus##*/}/,"
finish
