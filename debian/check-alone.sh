# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Each package's preinst has a copy. What "make install" has left would hide the package's files.

if [ "$1" = install ] && [ -e "${DPKG_ROOT:-}/usr/local/share/textlcd/modules" ]; then
	echo "textlcd is installed from a clone: run 'sudo make uninstall' there first" >&2
	exit 1
fi
