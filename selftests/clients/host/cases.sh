#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The Python package and the C code give the results in cases.toml, and split all text alike.
# The cases that need a real display are run by python/test_cases.py.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

programs=$top/selftests/clients/programs

compare() {
	PYTHONPATH=$top/userspace/python python3 -B "$programs/compare-cases.py" "$O/lcdctl" \
		"$work/split-cells" "$work/print-names" "$1"
}

check "the driver's parser builds" gcc -O1 -I"$top/driver" -I"$top/driver/include/uapi" \
	-o "$work/split-cells" "$programs/split-cells.c" \
	"$top"/driver/{screen/{parser,decoder,screen,escape-*},charset/unicode}.c
check "lcdctl's tables build" gcc -O1 -D_GNU_SOURCE -I"$top/userspace" -I"$top/driver" \
	-I"$top/driver/include/uapi" -ffunction-sections -Wl,--gc-sections -o "$work/print-names" \
	"$programs/print-names.c" "$top"/userspace/lib/{keys/names,base/memory}.c
check 'Python, lcdctl and the driver give the cells of each case' compare cells
check 'Python and lcdctl treat bad bytes alike' compare bad_bytes
check 'Python and lcdctl draw the bars of each case' compare bars
check 'Python and lcdctl lay out the notice of each case' compare notices
check 'Python and lcdctl align and wrap the text of each case' compare fields
check 'Python and lcdctl have the same names for keys and colours' compare names
check 'Python and lcdctl take the same longest line' compare longest_line
check 'Python splits each code point as the driver does' compare code_points
check 'Python composes each letter and accent as the driver does' compare accents
check 'Python splits each short sequence as the driver does' compare sequences
finish
