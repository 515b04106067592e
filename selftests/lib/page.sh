# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Runs the console blocks of a page of the manual, as checks; see check.sh.

# Commands go to 1.run, 2.run..., what they are said to print to 1.want..., and a
# block with a caption to the file of that name.
page_split() {
	awk '
		/^```/ { block = substr($0, 4); to = ""; fenced = 1; next }
		fenced { $0 = "   " $0 }
		/^[^ ]/ { block = $3; to = "" }
		$1 == ":caption:" { to = $2; next }
		!sub(/^   /, "") { next }
		block == "console" && sub(/^\$ /, "") {
			print > (++step ".run")
			to = step ".want"
			next
		}
		to { print > to }
		END { print step + 0 }' "$1"
}

# A page does not show the spaces at a line's end.
page_judge() {
	cat got errors
	[ "$1" = 0 ] && [ ! -s errors ] && { [ ! -e "$2" ] || sed 's/ *$//' got | cmp "$2" -; }
}

# run_page FILE [SED-SCRIPT]: the script adapts the commands to the guest. They run
# in this shell, for their variables and jobs, in a new directory that it stays in.
run_page() {
	cd "$(mktemp -d)" || exit
	page_steps=$(page_split "$1")
	check "${1##*/} has commands" test "$page_steps" -gt 0

	for page_step in $(seq "$page_steps"); do
		sed -i "s/^sudo //; ${2-}" "$page_step.run"
		# shellcheck disable=SC1090 # it was written just now
		. "./$page_step.run" >got 2>errors
		page_status=$?
		check "$(cat "$page_step.run")" page_judge $page_status "$page_step.want"
	done
}
