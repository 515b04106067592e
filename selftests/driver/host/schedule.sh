#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The worker's deadlines to the nanosecond, which a guest can only bound.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

here=$top/selftests/driver/host

check "the schedule builds on the host" gcc -std=gnu11 -Wall -Werror -I "$here/include" \
	-I "$top/driver" -I "$top/driver/include/uapi" -o "$work/schedule" \
	"$here/schedule.c" "$top/driver/core/schedule.c"
for subject in frames retries repairs staleness modes cpu; do
	check "$subject" "$work/schedule" "$subject"
done
finish
