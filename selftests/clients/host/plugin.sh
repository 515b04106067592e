#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Building the LCDproc plug-in, and LCDds other than Debian's.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

release="api_version stay_in_foreground supports_multiple symbol_prefix init close width height
	clear flush string chr get_key vbar hbar num heartbeat icon cursor set_char get_free_chars
	cellwidth cellheight get_contrast set_contrast get_brightness set_brightness backlight
	output get_info name filename module_handle private_data store_private_ptr config_get_bool
	config_get_int config_get_float config_get_string config_has_section config_has_key"

# says MESSAGE MEMBERS: with no display, a layout that is known gets as far as opening it
says() {
	# shellcheck disable=SC2086 # a list of words
	"$work/load-plugin" "$O/textlcd.so" "$work/absent" $2 | tee "$work/said"
	grep -qF "$1" "$work/said" && grep -qx 'init gives -1' "$work/said"
}

names_an_older_driver() {
	gcc -Wall -Werror -shared -fPIC -I "$top/driver/include/uapi" -o "$work/older.so" \
		"$top/selftests/clients/host/older-driver.c" || return
	touch "$work/node"
	# shellcheck disable=SC2086 # a list of words
	LD_PRELOAD=$work/older.so "$work/load-plugin" "$O/textlcd.so" "$work/node" $release |
		tee "$work/said"
	grep -q 'driver is older.*reboot' "$work/said" && grep -qx 'init gives -1' "$work/said"
}

builds_for_arm() {
	make -s -C "$top" lcdproc O="$work/arm" CC=arm-linux-gnueabihf-gcc \
		CPPFLAGS='-Werror -Dtextlcd_chr=from_cppflags' LDFLAGS=-Wl,-soname,from_ldflags &&
		readelf -hd --dyn-syms "$work/arm/textlcd.so" >"$work/elf" &&
		same "$(grep -cE 'Machine: +ARM|from_(cpp|ld)flags' "$work/elf")" 3
}

gcc -Wall -Werror -rdynamic -o "$work/load-plugin" "$top/selftests/clients/programs/load-plugin.c"

check "0.5.9's layout is known" says "cannot open $work/absent" "$release"
check "a later LCDd, with pbar, is refused" says 'unlike 0.5.9' "${release/ hbar/ hbar pbar}"
check 'so is one with more data' says 'unlike 0.5.9' "${release/ filename/ filename more}"
check 'so is one with a function less' says 'unlike 0.5.9' "${release/ set_char/}"
check 'an older driver is named' names_an_older_driver
check 'make honours O, CC, CPPFLAGS and LDFLAGS, for 32 bits too' builds_for_arm
finish
