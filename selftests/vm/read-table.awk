# SPDX-License-Identifier: GPL-2.0
#
# awk -f read-table.awk -v tests='NAME...' TABLE TABLE
#
# Prints TEST:WORD for each word of each test's row, and TEST:all. The first pass over
# the table finds the tests that have a row of their own.
# A mistake in the table comes out as ROW:bad-row or WORD:bad-word.

BEGIN {
	count = split(tests, test)
	known = "^(quick|6\\.1|backports|rt|amd64|debug|smp|slow|buses|fat|lcdproc|pylibs|python)$"
}

{ sub(/#.*/, "") }

NR == FNR {
	named[$1]
	next
}

NF {
	pattern = $1
	gsub(/\*/, "[^/]*", pattern)
	# A pattern counts as used even if each test that it matches has another row.
	used = 0
	for (i = 1; i <= count; i++) {
		if (test[i] !~ "^" pattern "$")
			continue
		if (test[i] in placed || (test[i] in named && test[i] != $1)) {
			used += $1 ~ /\*/
			continue
		}
		placed[test[i]] = ++used
		print test[i] ":all"
		for (word = 2; word <= NF; word++)
			if ($word ~ known)
				print test[i] ":" $word
	}
	if (!used)
		print $1 ":bad-row"
	for (word = 2; word <= NF; word++)
		if ($word != "-" && $word !~ known)
			print $word ":bad-word"
}
