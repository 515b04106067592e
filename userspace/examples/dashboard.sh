#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A status dashboard for a display of two or four rows: the host's name and a
# clock, then bars for the processor, the memory and the root file system.
#
#   LCDCTL_DEVICE=front ./dashboard.sh [SECONDS]
#
# Each lcdctl owns its own cells, so the clock runs beside the loop.
set -eu

interval=${1:-2}
info=$(lcdctl info)
columns=$(echo "$info" | awk '$1 == "columns:" { print $2 }')
rows=$(echo "$info" | awk '$1 == "rows:" { print $2 }')

# Prints the processor's busy ticks and all its ticks.
ticks()
{
	awk '$1 == "cpu" { busy = $2 + $3 + $4 + $7 + $8; print busy, busy + $5 + $6 }' /proc/stat
}

memory_percent()
{
	awk '/^MemTotal/ { all = $2 } /^MemAvailable/ { print int(100 - 100 * $2 / all) }' \
		/proc/meminfo
}

disk_percent()
{
	df -P / 2>/dev/null | awk 'NR == 2 { used = $5 } END { print used + 0 }'
}

# gauge ROW NAME PERCENT
gauge()
{
	[ "$1" -ge "$rows" ] || lcdctl bar --row "$1" --label "$(printf '%s%4d%%' "$2" "$3")" "$3"
}

stop()
{
	kill "$clock" 2>/dev/null && wait "$clock"
	lcdctl clear
}

lcdctl print --clear --truncate --width $((columns - 6)) -- "$(uname -n)"
lcdctl clock --column $((columns - 5)) --format %H:%M &
clock=$!
trap stop EXIT
trap 'exit 0' INT TERM HUP

before="0 0"
while :; do
	now=$(ticks)
	busy=$((${now% *} - ${before% *}))
	all=$((${now#* } - ${before#* }))
	before=$now

	gauge 1 CPU $((all ? 100 * busy / all : 0))
	gauge 2 RAM "$(memory_percent)"
	gauge 3 DSK "$(disk_percent)"
	sleep "$interval"
done
