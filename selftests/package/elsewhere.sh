#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Building on a system without apt and dpkg, and the manual's recipe for an image.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
# shellcheck source=selftests/lib/blocks.sh
. "$top/selftests/lib/blocks.sh"

"$scripts/need" gcc-aarch64-linux-gnu python3-pip python3-setuptools python3-wheel
headers=$("$scripts/fetch" headers-6.12)
sysroot=$("$scripts/fetch" sysroot)
target="$work/an image"
modules=$target/lib/modules/$(cat "$headers/release")

mkdir "$work/bin" "$work/tree"
ln -s /usr/bin/* "$work/bin"
rm -f "$work"/bin/{apt,apt-*,dpkg,dpkg-*,sudo}
cp -r "$top"/{COPYING,Makefile,driver,dts,scripts,userspace} "$work/tree"

# elsewhere [VARIABLE=VALUE...] COMMAND...: in a copy of the checkout
elsewhere() {
	env -i -C "$work/tree" PATH="$work/bin" HOME="$work" MAKEFLAGS='-s -j2' "$@"
}

# says WORDS ARGUMENT...: make fails with these words
says() {
	fails elsewhere make "${@:2}" 2>"$work/said" && cat "$work/said" && grep -qF "$1" "$work/said"
}

# misses PROGRAM GOAL
misses() {
	local status=0

	mv "$work/bin/$1" "$work/$1"
	says "Install the program $1, which is missing" "$2" || status=1
	mv "$work/$1" "$work/bin"
	return $status
}

# Debugging information would take time, and pahole.
recipe() {
	page_blocks "$top/Documentation/elsewhere.rst" |
		awk '/^mark/ { ours = /package\/elsewhere.sh/; blocks = 0 } /^block/ { blocks++ }
			ours && blocks == 1 && sub(/^\|/, "")' >"$work/recipe"
	grep -q make "$work/recipe" && elsewhere TARGET_DIR="$target" LINUX_DIR="$headers/build" \
		KBUILD_FLAGS='CONFIG_DEBUG_INFO= CONFIG_DEBUG_INFO_BTF_MODULES=' \
		TARGET_CROSS=aarch64-linux-gnu- PKG_CONFIG_SYSROOT_DIR="$sysroot" \
		PKG_CONFIG_LIBDIR="$sysroot/usr/lib/aarch64-linux-gnu/pkgconfig" \
		TARGET_CC="aarch64-linux-gnu-gcc --sysroot=$sysroot -B$sysroot/usr/lib/aarch64-linux-gnu" \
		sh -e "$work/recipe"
}

# is_for_arm64 FILE...
is_for_arm64() {
	same "$(readelf -h "$@" | grep -c 'Machine: *AArch64')" $#
}

check "a missing compiler is named" misses cc lcdctl
check "so is pkg-config" misses pkg-config lcdctl
check "so is dtc" misses dtc overlays
check "so is tic" misses tic need-tic
check "so is a header" says 'the header stdio.h' lcdproc CPPFLAGS=-nostdinc
check "so is libgpiod" says 'the library libgpiod' lcdctl PKG_CONFIG=false
check "so is a package of Python" says 'the Python package pip' wheel PYTHON='python3 -S'
check "so is a kernel tree" says "no kernel tree in $work/none" modules KDIR="$work/none"
check "KDIR is not for this machine" says 'KDIR needs DESTDIR' install KDIR="$headers/build"

check "make wheel" elsewhere make wheel
check "it leaves the wheel" test -s "$work/tree/build/textlcd-$VERSION-py3-none-any.whl"

check "the manual's recipe" recipe
check "the programs are the target's" is_for_arm64 "$target"/usr/{bin/lcdctl,lib/lcdproc/textlcd.so}
check "every module is staged, and nothing else beside them" \
	same "$(find "$modules" -type f -printf '%P\n' | sed 's/\.ko.*//' | sort)" \
	"$(sed -n 's|^obj-.* \(.*\)\.o$|updates/textlcd/\1|p' "$top/driver/Kbuild" | sort)"
check "they are for that kernel" grep "^$(cat "$headers/release") " \
	<(modinfo -F vermagic "$modules"/updates/textlcd/textlcd.ko*)
check "the source for DKMS is not staged" test ! -e "$target/usr/src"
check "the overlays are" test -s "$target/usr/share/textlcd/overlays/textlcd.dtbo"
check "make uninstall" elsewhere make uninstall DESTDIR="$target" PREFIX=/usr
check "it takes the modules too" same "$(find "$modules" -type f)" ""
finish
