#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Install textlcd into a clean Debian trixie, once from the packages and once
# from a clone; boot a guest on each result; remove it, and see what is left.
# Then take each way through kernels.sh. Last comes a PC, in pc.sh.
# PARTS=packages, PARTS=clone or PARTS=pc runs one of the three.

here=$(dirname "$(realpath "$0")")
# shellcheck source=scripts/common.sh
. "$here/../../scripts/common.sh"
# shellcheck source=scripts/debian.sh
. "$scripts/debian.sh"
# shellcheck source=scripts/roots.sh
. "$scripts/roots.sh"
# shellcheck source=selftests/lib/check.sh
. "$top/selftests/lib/check.sh"
# shellcheck source=selftests/package/roots.sh
. "$here/roots.sh"
# shellcheck source=selftests/package/kernels.sh
. "$here/kernels.sh"
# shellcheck source=selftests/package/pc.sh
. "$here/pc.sh"

work=$O/package
cross=(CC=aarch64-linux-gnu-gcc PKG_CONFIG=aarch64-linux-gnu-pkg-config)
boot_options="quiet panic_on_warn=1 $KERNEL_OPTIONS systemd.firstboot=no systemd.show_status=no
	systemd.machine_id=00000000000000000000000000000001 systemd.condition_needs_update=no
	systemd.hostname=pantry TERM=dumb"

# All mounts are private and in memory, and nothing from here on can load a module.
become_root() {
	local sudo=()

	"$scripts/need" bubblewrap cpio debian-archive-keyring device-tree-compiler e2fsprogs git \
		mmdebstrap qemu-system-arm qemu-system-x86
	mkdir -p "$work" "$CACHE/package"
	[ "$(id -u)" = 0 ] || sudo=(sudo "--preserve-env=O,CACHE,VERSION,PARTS,http_proxy")
	exec "${sudo[@]}" unshare --mount \
		setpriv --bounding-set -sys_module --inh-caps -sys_module "$0" --as-root
}

# must NAME COMMAND...: a check without which there is no going on
must() {
	local before=$failures

	check "$@"
	[ "$failures" = "$before" ] || finish || exit
}

# Every file with its checksum, but for what apt, dpkg and DKMS keep for themselves
inventory() {
	(cd "$root" && find . -regextype egrep \
		-regex '\./(srv|var/(cache|log|lib/(apt|dpkg|dkms/mok.*)))' -prune -o \
		-type f -newer "$work/start" -exec md5sum {} + -o -printf '%y  %p\n' |
		sort -k2)
}

# Add a Raspberry Pi's boot partition and the models, and note how the root stands.
# Then add a template in Windows-1252.
prepare() {
	mkdir -p "$root"/{boot/firmware/overlays,etc/udev/rules.d,usr/lib/python3/dist-packages}
	echo 'arm_64bit=1' >"$root/boot/firmware/config.txt"
	echo 'not ours' >"$root/boot/firmware/overlays/other.dtbo"
	install -D -t "$root/usr/lib/modules/$release/kernel" "$work/$release/lcdmodel.ko"
	inside depmod "$release"
	inventory >"$root.before"
	mkdir "$root/etc/textlcd"
	printf '21\260C\n' | tee "$work/old.status" >"$root/etc/textlcd/lcd0.status"
}

has_files() {
	local file

	for file; do
		[ -s "$root$file" ] || { echo "$file is missing" && return 1; }
	done
}

has_overlays() {
	same "$(basename -a -s .dtbo "$root"/boot/firmware/overlays/textlcd*)" \
		"$(basename -a -s .dtso "$top"/dts/*.dtso)" &&
		diff -x other.dtbo "$root$1/share/textlcd/overlays" "$root/boot/firmware/overlays"
}

# logged COMMAND...: run it inside, and keep what it says in $root.log
logged() {
	inside "$@" 2>&1 | tee "$root.log"
}

# As "systemctl enable" does; the guest holds that against the real one.
enable_unit() {
	local wants=$root/etc/systemd/system/dev-$2.device.wants

	mkdir -p "$wants"
	ln -s "$1@.service" "$wants/${1##*/}@$2.service"
}

# Prints the guest's console, and judges the results in it.
guest_passed() {
	tr -d '\r' <"$root.console" | sed 's/^/  /' >&3
	grep -q '^1\.\.[1-9]' "$root.console" && ! grep -qE 'not ok|Kernel panic' "$root.console"
}

# The guest is trixie's arm64 programs, and over them all that was installed.
boots() {
	local image=$root.image

	cp -a "$work/guest" "$image"
	comm -13 <(awk '{ print $2 }' "$root.before" | sort) \
		<(inventory | awk '{ print $2 }' | sort) |
		(cd "$root" && cpio --quiet -pd "$image")
	cp -a "$root/usr/lib/modules" "$image/usr/lib"
	cp "$root"/etc/{passwd,group} "$image/etc"
	cp "$root/boot/firmware/config.txt" "$image/boot/firmware"
	# udev's package makes this group.
	echo 'input:x:995:' >>"$image/etc/group"
	cp "$O/selftests/install/tools/lcdrig" "$here"/guest*.sh "$top/selftests/lib/check.sh" \
		"$image/root"
	ln -s bash "$image/usr/bin/sh"
	cp "$here/package-test.service" "$image/etc/systemd/system"
	archive_tree "$image" >"$image.cpio"

	timeout --foreground 900 "${qemu[@]}" -dtb "$work/virt.dtb" -no-reboot \
		-icount shift=0,sleep=off \
		-kernel "$root/boot/vmlinuz-$release" -initrd "$image.cpio" \
		-append "console=ttyAMA0 $boot_options
			 rdinit=/usr/lib/systemd/systemd systemd.unit=package-test.service" \
		-chardev null,id=null -device pci-serial,chardev=null -serial "file:$root.console"
	rm -r "$image" "$image.cpio"
	guest_passed
}

# check_installation WAY PREFIX UNITDIR
check_installation() {
	check "$1: prints the config.txt line" grep 'dtoverlay=textlcd' "$root.log"
	check "$1: leaves config.txt alone" \
		same "$(cat "$root/boot/firmware/config.txt")" arm_64bit=1
	check "$1: the overlays are in the boot partition" has_overlays "$2"
	check "$1: header, manual page and completion" has_files "$2/include/linux/textlcd.h" \
		"$2/share/bash-completion/completions/lcdctl" \
		"$(cd "$root" && echo "/$(echo ".$2"/share/man/man1/lcdctl.1*)")"
	check "$1: DKMS has built the modules" grep "^textlcd/$VERSION, $release, .*: installed" \
		<(inside dkms status)
	check "$1: converts the template" grep '21°C' "$root/etc/textlcd/lcd0.status"
	check "$1: and keeps the old one" \
		cmp "$work/old.status" "$root/etc/textlcd/lcd0.status.before-utf8"
	rm -r "$root/etc/textlcd"
	enable_unit "$3/textlcd-attach" ttyS0
	enable_unit "$3/textlcd-status" lcd0
	check "$1: a guest boots on it and shows text" boots
}

nothing_left() {
	diff "$root.before" <(inventory)
}

build_packages() {
	open_root build "$builder"
	copy_checkout "$root/srv"
	must "make deb builds, clean under lintian" inside make deb DEB_ARCH=arm64
	mkdir "$work/debs"
	cp "$root"/srv/build/deb/*.deb "$work/debs"
	must "boot-overlays builds for this machine too" inside make native-boot-overlays
	cp "$root/srv/build/native/boot-overlays" "$work"
	umount "$root"
}

# build_models [VARIABLE=VALUE]: for $release, as $work/$release/lcdmodel.ko
build_models() {
	[ ! -e "$work/$release" ] || return 0
	# Nobody debugs these modules, and they build faster without.
	sed -i /^CONFIG_DEBUG_INFO/d "$work/${base:-clean}"/usr/src/*64/include/config/auto.conf
	open_root "models-$release"
	copy_checkout "$root/srv"
	must "the models build for $release" inside make -j"$(nproc)" \
		-C "/lib/modules/$release/build" M=/srv/selftests/models "$@" modules
	install -D -t "$work/$release" "$root/srv/selftests/models/lcdmodel.ko"
	umount "$root"
}

make_tree() {
	qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53 -m 1024 -nodefaults -display none)
	"${qemu[@]}" -M "dumpdtb=$work/board.dtb" 2>/dev/null
	dtc -q -@ -I dts -o "$work/slots.dtbo" "$top/selftests/models/slots.dtso"
	fdtoverlay -i "$work/board.dtb" -o "$work/virt.dtb" "$work/slots.dtbo"
}

# What apt brings along stays when the packages go, so it comes first.
install_dependencies() {
	inside apt-get -qq update &&
		inside sh -c 'apt-get -s install ./*.deb' |
		awk '$1 == "Inst" && $2 !~ /lcdctl|textlcd/ { print $2 }' >"$root/srv/wanted" &&
		inside xargs -a wanted apt-get -qq install
}

# The driver's package again, as the next release
make_upgrade() {
	inside sh -ec "dpkg-deb -R textlcd-dkms_*.deb next
		mv next/usr/src/textlcd-$VERSION next/usr/src/textlcd-99
		sed -i '/^Depends:/!s/$VERSION/99/' next/DEBIAN/* next/usr/src/*/dkms.conf
		dpkg-deb -Znone -b next upgrade"
}

# The maintainer scripts run on this machine, which may be unable to run an arm64 program.
divert_boot_overlays() {
	local program=/usr/lib/textlcd/boot-overlays

	inside dpkg-divert --local --no-rename --divert /srv/boot-overlays --add $program &&
		install -D "$work/boot-overlays" "$root$program"
}

refused_over_a_clone() {
	local marker=$root/usr/local/share/textlcd/modules

	install -D /dev/null "$marker"
	logged sh -c 'dpkg -i ./*.deb'
	rm -r "${marker%/*}"
	same "$(grep -c 'sudo make uninstall' "$root.log")" 4
}

test_packages() {
	build_packages
	build_models CROSS_COMPILE=aarch64-linux-gnu-
	open_root packages
	cp "$work"/debs/*.deb "$root/srv"
	must "packages: trixie has what they depend on" install_dependencies
	check "packages: each refuses to go over make install" refused_over_a_clone
	must "packages: boot-overlays is replaced by this machine's build" divert_boot_overlays
	prepare
	must "packages: install" logged sh -c 'apt-get -qq install ./*.deb'
	check "packages: they have a boot-overlays of their own" has_files /srv/boot-overlays
	check_installation packages /usr /usr/lib/systemd/system
	must "packages: purge" inside apt-get -qq purge textlcd-dkms python3-textlcd \
		{lcdctl,lcdproc-textlcd}:arm64
	check "packages: nothing is left" nothing_left

	must "packages: lcdctl installs alone" inside sh -c 'dpkg -i lcdctl_*.deb'
	must "packages: make an upgrade" make_upgrade
	check_kernels packages 'dpkg -i textlcd-dkms_*.deb' 'dpkg -i upgrade' 'dpkg -P textlcd-dkms'
	umount "$root"
}

test_clone() {
	local make=(make -C textlcd -j"$(nproc)" "${cross[@]}") again

	build_models CROSS_COMPILE=aarch64-linux-gnu-
	open_root clone
	must "clone: git clone" clone_checkout "$root/srv/textlcd"
	must "clone: the cross compiler gets its libraries" inside sh -c \
		'apt-get -qq update && apt-get -qq install libc6-dev:arm64 libc6-dev-arm64-cross \
			libfdt-dev:arm64 libgpiod-dev:arm64 pkgconf:arm64'
	must "clone: make installs what else it needs" inside "${make[@]}" need-install
	prepare
	must "clone: make install" logged "${make[@]}" install
	check_installation clone /usr/local /etc/systemd/system
	must "clone: make uninstall" inside "${make[@]}" uninstall
	check "clone: nothing is left" nothing_left

	# The archive has no headers for the stand-ins.
	again="${make[*]} NEED=echo"
	check_kernels clone "$again install" "$again install" "$again uninstall"
	umount "$root"
}

[ "${1:-}" = --as-root ] || become_root
export LC_ALL=C
exec 3>&1
mount -t tmpfs -o mode=755,size=6g none "$work"
get_roots
get_builder
touch "$work/start"
release=$(basename "$work"/clean/usr/lib/modules/*)
make_tree

for part in ${PARTS:-packages clone pc}; do
	"test_$part"
done
finish
