#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The parts of the Python package that need no display: tables, registers and messages.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

parts=$top/selftests/clients/host/parts.py

while read -r class; do
	check "$class" env PYTHONPATH="$top/userspace/python" python3 -B "$parts" "$class"
done < <(sed -n 's/^class \(\w*\)(unittest.TestCase):$/\1/p' "$parts")
check "the classes were found" test "$checks" -gt 0
finish
