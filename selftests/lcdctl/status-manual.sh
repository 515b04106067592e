#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The commands of Documentation/status.rst.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh
# shellcheck source=selftests/lib/page.sh
. ./lib/page.sh

hostname raspberrypi
echo '12345.67 40000.00' >/tmp/uptime
mount --bind /tmp/uptime /proc/uptime

# The reader stops the command that follows saves. It then prints its last screen.
after_command() {
	check 'the host name is centred' grep '│  *raspberrypi  *│' "$page_step.got"
}

run_page "$docs/status.rst" 's/.*status hello.status$/& \& sleep 5; kill $!; wait $!/'
finish
