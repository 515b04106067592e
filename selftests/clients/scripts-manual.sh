#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The examples in the manual's page on old scripts.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

# MODEL_PCF8574
kind=1

modprobe lcdmodel publish=1 || exit 4
# The page's display is on bus 1, so another model takes bus 0.
exec 8<>/dev/lcdmodel 9<>/dev/lcdmodel
lcdrig 8 start kind=$kind driver=2 >/dev/null || exit
lcdrig 9 start kind=$kind cols=16 rows=2 properties='textlcd,repair-interval-ms = <0>;' \
	>/dev/null || exit

python3 -c 'import textlcd.run'
run_page "$docs/scripts.rst"
check 'the example is on the glass' lcdrig 9 shows Hello
finish
