#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# textlcd.run repeats the driver's table of boards, and its rule for completing a wiring.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

programs=$top/selftests/clients/programs

agree() {
	gcc -Wall -Werror -I"$top/driver" -I"$top/driver/include/uapi" -o "$work/print-boards" \
		"$programs/print-boards.c" && "$work/print-boards" >"$work/boards" &&
		PYTHONPATH=$top/userspace/python python3 -B "$programs/compare-boards.py" <"$work/boards"
}

check 'Python completes each wiring as the driver does' agree
finish
