#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# A test runs every literal block of the README and the manual, or the block has a mark.
# Documentation/testing.rst has the rules.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"
# shellcheck source=selftests/lib/blocks.sh
. "$top/selftests/lib/blocks.sh"

cd "$top" || exit

# faults PAGE: a line for each block that nothing accounts for
faults() {
	local run=0

	! grep -rqE "^[^#]*run_page [^ ]*/${1##*/}" selftests || run=1
	page_blocks "$1" | awk -v page="$1" -v run=$run '
		function fault(words) { print page ":" line[n] ": " words }
		function judge_mark(words, count, word) {
			if ((count = split(words, word, " ")) < 3)
				fault("the mark names no test and no reason")
			for (; words ~ /^tested/ && count > 2; count--)
				if (system("test -f " word[count]))
					fault("there is no test " word[count])
		}
		sub(/^mark /, "") {
			if (waiting)
				fault("a mark below this block has no block of its own")
			waiting = $0
			next
		}
		$1 == "block" { line[++n] = $2; kind[n] = $3; mark[n] = waiting; waiting = "" }
		$1 == "caption" && NF == 2 { file[n] = $2 }
		!sub(/^\|/, "") { next }
		!lines[n]++ && /^\$ / { prompt[n] = 1 }
		kind[n] == "console" && !mark[n] { commands = commands "\n" $0 }
		/^(dtoverlay|dtparam|enable_uart)=/ { boot_lines[n]++ }
		END {
			if (waiting)
				fault("a mark below this block has no block of its own")
			for (blocks = n + (n = 0); ++n <= blocks;)
				if (mark[n])
					judge_mark(mark[n])
				else if (lines[n] && boot_lines[n] == lines[n])
					continue
				else if (kind[n] == "console" ? !prompt[n] : !file[n])
					fault("this block has no commands after \"$ \", and no mark")
				else if (!run)
					fault("no test calls run_page for this page")
				else if (file[n] && file[n] !~ /^\// && !index(commands, file[n]))
					fault("no command uses " file[n])
		}'
}

is_covered() {
	same "$(faults "$1")" ''
}

# finds WORDS NAME TEXT: a page of that name, with that text, has this fault
finds() {
	printf '%b\n' "$3" >"$work/$2"
	faults "$work/$2" | grep -F -- "$1"
}

console='.. code-block:: console\n\n   $ true\n'
check 'a literal block is found' finds ':1: this block' sysfs.rst 'Type::\n\n    true'
check 'and one in a list' finds ':5: this block' sysfs.rst \
	'.. not run: a drawing\n- One::\n\n    x\n- Two::\n\n    true'
check 'and one in Markdown' finds ':1: this block' README.md '\x60\x60\x60sh\ntrue\n\x60\x60\x60'
check 'and a page that no test runs' finds 'no test calls' new.rst "$console"
check 'and a file that no command uses' finds 'no command uses a.py' sysfs.rst \
	".. code-block:: python\n   :caption: a.py\n\n   pass\n\n$console"
check 'and a test that is gone' finds 'no test gone.sh' sysfs.rst ".. tested by: gone.sh\n$console"
check 'and a mark with no reason' finds 'no reason' sysfs.rst ".. not run:\n$console"
check 'and a mark with no block' finds 'no block' sysfs.rst "$console\n.. not run: a drawing"

for page in README.md Documentation/*.rst; do
	check "$page" is_covered "$page"
	page_blocks "$page" | sed -n "/^mark not run/{N;s|mark \(.*\)\nblock \([0-9]*\).*|# $page:\2: \1|p;}"
done
finish
