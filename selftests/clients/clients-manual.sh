#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The examples in the manual's pages on Python and LCDproc.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

# MODEL_PLATE and MODEL_BUTTONS, and two of the buttons
kind=7 buttons=14 select=1 up=8

comes_to_show() {
	for _ in $(seq 75); do
		! lcdrig 9 glass | grep -q "$1" || return 0
		sleep 0.4
	done
	lcdrig 9 glass
	return 1
}

# shows ROWS: in printf's notation, with \032 for any glyph
shows() {
	lcdrig 9 shows "$(printf %b "$1")"
}

# A button that is down when its device is opened, or just after, is no press.
comes_to_listen() {
	for _ in $(seq 75); do
		for file in /proc/[0-9]*/fd/*; do
			[ "$(readlink "$file")" = /dev/input/event0 ] && sleep 0.1 && return
		done
		sleep 0.4
	done
	return 1
}

# The bar is at 60% with nine full cells and a tip.
turns_up() {
	comes_to_show Volume && comes_to_listen &&
		lcdrig 9 fault type=$buttons value=$up &&
		comes_to_show '??????????' &&
		lcdrig 9 fault type=$buttons value=$select
}

# The last example has left select held.
chooses() {
	lcdrig 9 fault type=$buttons value=0 &&
		comes_to_show '>30' && comes_to_listen &&
		lcdrig 9 fault type=$buttons value=$up &&
		comes_to_show '>15' &&
		lcdrig 9 fault type=$buttons value=$select
}

# complains WORDS: the page's last command comes to say them
complains() {
	for _ in $(seq 75); do
		! grep -q "$1" "$page_step.errors" || return 0
		sleep 0.4
	done
	cat "$page_step.errors"
	return 1
}

# The new node is root's until page_udev, and the glass has the driver's greeting meanwhile.
outlasts_unplugging() {
	# On the new input device, a button that is still held would be a new press.
	lcdrig 9 fault type=$buttons value=0 &&
		comes_to_show 'The time is' &&
		lcdrig 9 unplug &&
		complains 'is gone' &&
		complains 'there is no display' &&
		lcdrig 9 replug &&
		complains 'no permission' &&
		comes_to_show lcd0 &&
		page_udev &&
		comes_to_show 'The time is' &&
		comes_to_show '[0-9]:[0-9][0-9]:[0-9]'
}

# These happen while the example runs.
before_command() {
	case $1 in
	*marquee.py*) comes_to_show Beethoven & ;;
	*backup.py*) { comes_to_show 'Backing up' && comes_to_show 'The backup is'; } & ;;
	*volume.py*) turns_up & ;;
	*sleep.py*) chooses & ;;
	esac
}

after_command() {
	case $1 in
	*marquee.py* | *backup.py* | *volume.py* | *sleep.py*)
		wait $!
		check "$1 was seen at work" test $? = 0
		;;
	*clock.py*) check "$1 waits for its display" outlasts_unplugging ;;
	esac

	g='\0032' f='\0377'
	case $1 in
	*large.py*) rows="$g$f  $f$g$f $g$g$f\n$g$f$g   $f   $f  rpm" ;;
	*marquee.py* | *backup.py*) rows='Now playing\nF\0365r Elise, by Be' ;;
	*volume.py*) rows="Volume\n$f$f$f$f$f$f$f$f$f$g" ;;
	*sleep.py*) rows=' Off in 15 min' ;;
	*older.py*) rows='\n    21\0337C' ;;
	*) return ;;
	esac
	check "$1 leaves its picture on the glass" shows "$rows"
}

modprobe -a lcdmodel evdev || exit 4
exec 9<>/dev/lcdmodel
lcdrig 9 start kind=$kind properties='textlcd,repair-interval-ms = <0>;' >/dev/null || exit

echo input:x:996: >>/etc/group
page_grant input 660 /dev/input/event*
page_groups=video,input
run_page "$docs/python.rst"

# The guest has no udev and no systemd, and the client needs no settings.
mkdir -p /dev/textlcd /var/run
ln -s /dev/input/event0 /dev/textlcd/buttons
: >/etc/lcdproc.conf
run_page "$docs/lcdproc.rst" 's|systemctl restart lcdproc|LCDd|'
check 'the client is on the glass' comes_to_show CPU
finish
