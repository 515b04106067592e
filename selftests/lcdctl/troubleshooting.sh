#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Documentation/troubleshooting.rst: its commands, and that each single fault of a backpack
# leads an ordinary user to a row of its table.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

# On bus 1, since the first model has bus 0
plug_backpack() {
	exec 9>&- 9<>/dev/lcdmodel
	lcdrig 9 start kind=1 cols=16 rows=2 "$@" >/dev/null || exit
	page_udev
}

# Both commands find a fault.
before_command() {
	page_wanted=1
	case $1 in
	*wires) plug_backpack && lcdrig 9 break open DB5 ;;
	*doctor*) plug_backpack address=0x3f driver=2 ;;
	esac
}

# leads_to WORDS: the test says them, and the page quotes them
leads_to() {
	setpriv --reuid member --regid member --init-groups lcdctl test wires >said
	cat said
	grep -F "$1" said && grep -F "\"$1\"" "$docs/troubleshooting.rst"
}

modprobe -a lcdmodel i2c-dev || exit 4
exec 8<>/dev/lcdmodel
lcdrig 8 start kind=1 driver=2 >/dev/null || exit

page_groups=video,i2c
run_page "$docs/troubleshooting.rst"

plug_backpack
while IFS=: read -r fault words; do
	# shellcheck disable=SC2086 # a list of words
	lcdrig 9 break $fault || exit
	check "$fault" leads_to "$words"
	lcdrig 9 mend
	lcdctl repair
done <<-END
	open DB7:is open
	open RW:is open
	flaky DB6:is flaky
	short DB4,DB5:are shorted
	low DB7:is stuck
	open RS:RS is probably open
	open E:does not answer at all
	dead:does not answer at all
	low E:holds a control pin
	low RW:cannot tell
	short RS,RW:cannot tell
	contrast:what remains is contrast or supply
END
finish
