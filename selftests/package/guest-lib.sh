# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # for the scripts that read this file
#
# What the tests under systemd share, on the Raspberry Pi and on the PC.

# shellcheck source=selftests/lib/check.sh
. /root/check.sh

# From enum model_kind and enum lcd_driver
declare -A kind=([gpio]=0 [pcf8574]=1 [uart]=2 [i2c]=3 [spi]=4 [plate]=7 [st7032]=9)
bare=driver=2

# The descriptor of the model that rig works on
model=9

# lcdrig would load a display's driver. Here that is up to udev.
mkdir -p /root/bin
ln -sf /usr/bin/true /root/bin/modprobe
rig() {
	PATH=/root/bin:$PATH /root/lcdrig "$model" "$@"
}

eventually() {
	for _ in {1..120}; do
		"$@" >/dev/null 2>&1 && return
		sleep 0.5
	done
	"$@"
}

echo_shows() {
	printf '\f%s\n' "$2" >"$1" && rig shows "$2" && rig unharmed
}

same_state() {
	same "$(systemctl is-active "$2")" "$1"
}

glass_has() {
	rig glass | grep -- "$1"
}

# no_warning COMMAND...: on standard error there is at most systemctl's list of links
no_warning() {
	"$@" 2>/run/said || { cat /run/said && return 1; }
	! grep -Ev '^(Created symlink|Removed) ' /run/said
}

enabled_units() {
	compgen -G '/etc/systemd/system/*.wants/textlcd-*' | sed 's|.*/||' | sort
}
