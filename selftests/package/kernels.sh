# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # run.sh has the variables
#
# What upgrades and other boards do to an installation, under the real DKMS. To spare
# the compiler, the kernels are stand-ins: each "module" is a copy of /srv/generation,
# and without that file the build fails.

pi4=6.12.25+rpt-rpi-v8 pi5=6.12.25+rpt-rpi-2712 next=6.18.1+rpt-rpi-v8

add_kernel() {
	local build=$root/usr/lib/modules/$1/build

	mkdir -p "$build/include"
	touch "$build"/../modules.{order,builtin,builtin.modinfo}
	printf 'CONFIG_%s=y\n' BACKLIGHT_CLASS_DEVICE GPIOLIB I2C INPUT SERIAL_DEV_BUS SPI_MASTER \
		CONFIGFS_FS RT_MUTEXES TTY >"$build/.config"
	cat >"$build/Makefile" <<-'END'
		names = $(shell sed -n 's/^obj-.* \(.*\)\.o$$/\1/p' $(M)/Kbuild)
		modules: ; echo >>/srv/builds; $(foreach n,$(names),cp /srv/generation $(M)/$n.ko &&) :
		clean: ;
	END
}

# Leaves a Raspberry Pi OS's kernels in place of Debian's.
use_stand_ins() {
	rm -r "$root/usr/lib/modules/$release"
	add_kernel $pi4
	add_kernel $pi5
}

# generation KERNEL: that of its modules, if all are there and of the same
generation() {
	local modules=("$root/usr/lib/modules/$1"/updates/dkms/textlcd*.ko)

	[ ${#modules[@]} != "$(grep -c ^obj- "$top/driver/Kbuild")" ] || sort -u "${modules[@]}"
}

generations() {
	same "$(generation $pi4) $(generation $pi5)" "$1 $2"
}

# with_32_bits COMMAND...: on 32-bit Raspberry Pi OS, which a Pi 4 boots with the v8 kernel
with_32_bits() {
	local bin=$root/usr/local/bin kernel=6.12.30+rpt-rpi-v8 before status=0

	mkdir "$root/usr/lib/modules/$kernel"
	cat >"$bin/uname" <<-END
		#!/bin/sh
		case \$1 in -m) echo aarch64 ;; -r) echo $kernel ;; *) /usr/bin/uname "\$@" ;; esac
	END
	cat >"$bin/dpkg" <<-'END'
		#!/bin/sh
		case $1 in --print-architecture) echo armhf ;; *) /usr/bin/dpkg "$@" ;; esac
	END
	chmod +x "$bin"/{uname,dpkg}
	before=$(inventory)
	! logged "$@" && grep -q arm_64bit=0 "$root.log" && grep -q 'direct mode' "$root.log" &&
		diff <(echo "$before") <(inventory) || status=1
	rm -r "$bin"/{uname,dpkg} "$root/usr/lib/modules/$kernel"
	return $status
}

add_metapackage() {
	mkdir -p "$root/srv/$1/DEBIAN"
	printf '%s\n' "Package: $1" "Version: 1" "Architecture: $2" "Maintainer: none" \
		"Description: a stand-in" >"$root/srv/$1/DEBIAN/control"
	inside sh -c "dpkg-deb -b $1 $1.stand-in && dpkg -i $1.stand-in" >/dev/null
}

modules_left() {
	find "$root"/usr/lib/modules "$root"/usr/src "$root"/var/{lib,tmp} -name 'textlcd*' \
		! -path '*/dpkg/*'
}

# check_kernels WAY INSTALL UPGRADE REMOVE: the last three are shell commands
check_kernels() {
	use_stand_ins
	check "$1: a 32-bit system on a 64-bit kernel is told the ways out, and left alone" \
		with_32_bits sh -c "$2"

	add_metapackage linux-image-rpi-2712 "$host_arch"
	echo first >"$root/srv/generation"
	must "$1: install beside two kernels" logged sh -c "$2"
	check "$1: a card that moves to another model has its modules" generations first first
	check "$1: each was built once" same "$(wc -l <"$root/srv/builds")" 2
	check "$1: headers are to follow the kernel" grep 'linux-headers-rpi-2712' "$root.log"

	rm "$root/srv/generation"
	check "$1: an upgrade that does not build fails" fails logged sh -c "$3"
	check "$1: and shows the compiler's words" grep /srv/generation "$root.log"
	check "$1: and leaves the modules" generations first first

	echo second >"$root/srv/generation"
	rm -r "$root/usr/lib/modules/$pi5/build"
	must "$1: one that builds" inside sh -c "$3"
	check "$1: replaces them, but not those that it cannot build" generations second first

	add_kernel $next
	inside /etc/kernel/postinst.d/dkms $next >"$root.log" 2>&1 || cat "$root.log"
	check "$1: a new kernel gets modules" same "$(generation $next)" second

	must "$1: remove" inside sh -c "$4"
	check "$1: no kernel keeps any" same "$(modules_left)" ""
}
