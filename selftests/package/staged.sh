#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# DESTDIR and PREFIX. "make test-package" tries the rest.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

stage="$work/a \"stage\" \`for\` all"
python=usr/lib/python3/dist-packages/textlcd

staged() {
	env -u MAKEFLAGS make -C "$work/tree" O="$O" DESTDIR="$stage" PREFIX=/opt/lcd "$1"
}

dkms_modules() {
	kernel_source_dir=$("$scripts/fetch" headers-6.12)/build \
		bash -c '. "$0" && printf "%s\n" "${BUILT_MODULE_NAME[@]}"' \
		"$stage/usr/src/textlcd-$VERSION/dkms.conf"
}

outside_prefix() {
	find "$stage" -type f -printf '%P\n' |
		grep -Ev "^(opt/lcd|usr/src/textlcd-$VERSION|$python)/" | sort
}

# The checkout, without selftests/
mkdir "$work/tree"
for entry in "$top"/*; do
	[ "$entry" = "$top/selftests" ] || ln -s "$entry" "$work/tree"
done

check "make install, without selftests/" staged install
check "lcdctl runs from the prefix" \
	same "$("$stage/opt/lcd/bin/lcdctl" --version)" "lcdctl $VERSION"
check "so does the program that copies the overlays" grep 'no Raspberry Pi boot partition' \
	<("$stage/opt/lcd/lib/textlcd/boot-overlays" add "$O/overlays" "$stage")
check "the Python package is there" test -s "$stage/$python/__init__.py"
check "the unit names that lcdctl" grep '^ExecStart=/opt/lcd/bin/lcdctl ' \
	"$stage/etc/systemd/system/textlcd-attach@.service"
check "dkms.conf has the version" grep -x "PACKAGE_VERSION=\"$VERSION\"" \
	"$stage/usr/src/textlcd-$VERSION/dkms.conf"
check "and every module, for Debian's kernel" same "$(dkms_modules)" \
	"$(sed -n 's/^obj-.*[ /]\(.*\)\.o$/\1/p' "$top/driver/Kbuild")"
check "no installed file names selftests/" fails grep -rIl selftests "$stage"
check "only what the system must find is outside the prefix" same "$(outside_prefix)" \
	"etc/systemd/system/textlcd-attach@.service
etc/systemd/system/textlcd-display@.service
etc/systemd/system/textlcd-status@.service
etc/terminfo/t/textlcd
etc/udev/rules.d/60-textlcd.rules
usr/lib/$(cc -print-multiarch)/lcdproc/textlcd.so"

mkdir "$stage/etc/textlcd"
printf '21\260C\n' >"$stage/etc/textlcd/lcd0.status"
check "make install again" staged install
check "it converts a template that needed the guess" grep '21°C' "$stage/etc/textlcd/lcd0.status"
rm -r "$stage/etc/textlcd"

touch "$stage/opt/lcd/share/man/man1/other.1"
check "make uninstall" staged uninstall
check "it takes our files and no others" \
	same "$(find "$stage" \( ! -type d -o -name '*textlcd*' \) -printf %f)" other.1
finish
