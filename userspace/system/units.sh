# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# The instances of our template units, which debhelper leaves alone. "activate"
# reads this file, and the package's maintainer scripts have a copy.

stop_units() {
	[ -d /run/systemd/system ] || return 0
	"$(command -v deb-systemd-invoke || echo systemctl)" stop 'textlcd-*@*.service' || true
}

disable_units() {
	for link in /etc/systemd/system/*.wants/textlcd-*@*.service; do
		[ -L "$link" ] || continue
		rm "$link"
		rmdir --ignore-fail-on-non-empty "${link%/*}"
	done
}
