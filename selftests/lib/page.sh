# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC3067 # busybox has "test -G"
#
# Runs the console blocks of a page of the manual, as checks; see check.sh. They run in
# the bash of an ordinary user, and only what follows "sudo" runs as root.

# shellcheck source=selftests/lib/blocks.sh
. /selftests/lib/blocks.sh

# page.mk puts the manual here.
docs=/usr/share/manual/Documentation
# The reader's groups. For a page on direct mode, a test adds gpio, i2c or dialout.
page_groups=video

# A test may replace these two, which get each command and run as root. The first may
# plug a model in, or set page_wanted to the exit status of a command that is to fail.
before_command() { :; }
after_command() { :; }

# Commands go to 1.run, 2.run..., what they are said to print to 1.want..., and a
# block with a caption to the file of that name. A block with a mark is not run.
page_split() {
	page_blocks "$1" | awk -v folder="${1%/*}" '
		$1 == "mark" { marked = 1 }
		$1 == "block" { runs = $3 == "console" && !marked; to = shown = ""; marked = 0 }
		$1 == "include" { shown = folder "/" $2 }
		$1 == "caption" && NF == 2 {
			to = $2
			if (to ~ /.\//)
				system("mkdir -p $(dirname " to ")")
			while (shown && (getline line < shown) > 0)
				print line > to
			close(shown)
		}
		!sub(/^\|/, "") { next }
		runs && (goes_on || sub(/^\$ /, "")) {
			step += !goes_on
			print > (step ".run")
			goes_on = /[\\|]$/
			to = step ".want"
			next
		}
		to { print > to }
		END { print step + 0 }'
}

# The guest has neither sudo nor Raspberry Pi OS's groups.
page_prepare() {
	[ ! -e /usr/bin/sudo ] || return 0
	printf '%s\n' dialout:x:20: gpio:x:993: i2c:x:994: >>/etc/group
	cp /usr/bin/setpriv /usr/lib
	page_grant video 4750 /usr/lib/setpriv
	cat >/usr/bin/sudo <<-END
		#!/bin/sh
		exec /usr/lib/setpriv --reuid 0 --regid 0 --clear-groups env -i PATH="\$PATH" "\$@"
	END
	chmod +x /usr/bin/sudo
}

# page_grant GROUP MODE FILE...: for those that are still in root's group
page_grant() {
	page_group=$1 page_mode=$2
	shift 2
	for page_file; do
		[ -G "$page_file" ] || continue
		chgrp "$page_group" "$page_file"
		chmod "$page_mode" "$page_file"
	done
}

page_rule=$(sed -n 's/^GROUP="\([a-z]*\)", MODE="\([0-7]*\)".*/\1 \2/p' \
	"$docs/../userspace/system/60-textlcd.rules")

# Nor has it udev. This does to the nodes what our rule and Raspberry Pi OS's would.
page_udev() {
	page_grant "${page_rule% *}" "${page_rule#* }" /dev/lcd[0-9]*
	page_grant gpio 660 /dev/gpiochip*
	page_grant i2c 660 /dev/i2c-*
	page_grant dialout 660 /dev/ttyUSB*
}

# A page shows neither the spaces at a line's end nor empty lines at the end of the output.
page_text() {
	printf '%s\n' "$(sed 's/ *$//' "$@")"
}

# page_judge STEP STATUS: a command may write to standard error only what the page shows
page_judge() {
	cat "$1.got" "$1.errors"
	same "status $2" "status $page_wanted" || return
	if [ -n "$(cat "$1.want" 2>/dev/null)" ]; then
		same "$(page_text "$1.got" "$1.errors")" "$(page_text "$1.want")"
	else
		[ ! -s "$1.errors" ]
	fi
}

# One shell runs all the commands of a page, for their variables and jobs. It gets none of
# the test's descriptors, so that a model goes when the test closes it.
page_start_shell() {
	mkfifo orders results
	# shellcheck disable=SC2016 # for that shell
	HOME=$PWD setpriv --reuid member --regid member --groups "$page_groups" bash -c '
		while read -r page_step <&3 && [ -n "$page_step" ]; do
			. ~/$page_step.run >~/$page_step.got 2>~/$page_step.errors 3<&- 4>&-
			echo $? >&4
		done' 3<orders 4>results 5>&- 6>&- 7>&- 8>&- 9>&- &
	page_shell=$!
	exec 3>orders 4<results
}

# run_page FILE [SED-SCRIPT]: the script adapts the commands to the guest. They run in a
# new directory, which the test then stays in. The descriptors 3 and 4 are taken meanwhile.
run_page() {
	page_prepare
	cd "$(mktemp -d)" || exit
	page_steps=$(page_split "$1")
	check "${1##*/} has commands" test "$page_steps" -gt 0
	chown -R member:member .
	page_start_shell

	for page_step in $(seq "$page_steps"); do
		page_command=$(tr '\n' ' ' <"$page_step.run" | sed 's/ $//') page_wanted=0
		sed -i "${2-}" "$page_step.run"
		before_command "$page_command"
		page_udev
		echo "$page_step" >&3
		read -r page_status <&4
		check "$page_command" page_judge "$page_step" "$page_status"
		after_command "$page_command"
	done
	echo >&3
	exec 3>&- 4<&-
	wait $page_shell
}
