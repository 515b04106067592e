# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # run.sh has the variables
#
# A PC with Debian trixie. The packages are installed on this machine's processor, and the
# emulated PC then boots that very system twice from one disk. pc-guest.sh runs there.

# The disk is persistent memory. A guest that counts instructions skips ahead to its next
# timer whenever it is idle, so it would time out while it waited for any other disk.
disk_modules=nfit,nd_pmem,ext4,crc32c_generic
disk_size=2G

make_pc() {
	local modules=$work/pc-clean/usr/lib/modules keep

	apt_sources trixie | sed 's/\[.*\] //' >"$work/sources.list"
	mmdebstrap --quiet --mode=root --variant=apt --keyring="$keyring" \
		--aptopt='APT::Install-Recommends "false"' \
		--dpkgopt='path-exclude=/usr/share/locale/*' \
		--include=linux-image-amd64,linux-headers-amd64,tiny-initramfs,make \
		--include=dbus,sudo,systemd-sysv,udev \
		trixie "$work/pc-clean" "$work/sources.list"
	release=$(basename "$modules"/*)

	# depmod is slow with all of Debian's modules. i2c-piix4 drives the PC's own SMBus.
	# shellcheck disable=SC2086 # a list of words
	keep=$(chroot "$work/pc-clean" modprobe -S "$release" --show-depends -a \
		${disk_modules//,/ } autofs4 configfs i2c-dev i2c-piix4 |
		awk '$1 == "insmod" { sub(/.*\/kernel\//, "/", $2); print $2 }')
	find "$modules/$release/kernel" -type f | grep -vF "$keep" | xargs rm
	chroot "$work/pc-clean" depmod "$release"
	chroot "$work/pc-clean" mktirfs -o "/boot/initrd.img-$release" -m no -M no \
		--include-modules=$disk_modules "$release"
}

# Leaves $work/pc-clean.
get_pc() {
	local archive

	archive=$CACHE/package/pc-$(declare -f make_pc | digest).tar
	if [ -e "$archive" ]; then
		tar -xf "$archive" -C "$work"
		return
	fi

	step FETCH "Debian trixie for a PC, once, into $CACHE/package"
	rm -f "$CACHE"/package/pc-*
	make_pc
	tar -cf "$archive.part" -C "$work" pc-clean
	mv "$archive.part" "$archive"
}

# Adds the models, the test, and a user who may use sudo and the displays.
prepare_pc() {
	install -D -t "$root/usr/lib/modules/$release/kernel" "$work/$release/lcdmodel.ko"
	inside depmod "$release"
	cp "$O/amd64/selftests/install/tools/lcdrig" "$here"/{guest-lib,pc-guest}.sh \
		"$top/selftests/lib/check.sh" "$root/root"
	cp "$here/pc-test.service" "$root/etc/systemd/system"
	inside useradd --groups video owner
	echo 'owner ALL=(ALL) NOPASSWD: ALL' >"$root/etc/sudoers.d/owner"
	echo pantry >"$root/etc/hostname"
	echo '127.0.0.1 localhost pantry' >"$root/etc/hosts"
}

# pc_boots first|second
pc_boots() {
	timeout --foreground 900 "${PC[@]}" -M nvdimm=on -m 1G,slots=1,maxmem=4G \
		-object "memory-backend-file,id=disk,mem-path=$root.disk,size=$disk_size,share=on" \
		-device nvdimm,memdev=disk -nodefaults -display none -no-reboot \
		-icount shift=0,sleep=off -serial "file:$root.console" \
		-kernel "$root/boot/vmlinuz-$release" -initrd "$root/boot/initrd.img-$release" \
		-append "$PC_OPTIONS $boot_options root=/dev/pmem0 rw systemd.getty_auto=no
			 systemd.wants=pc-test.service systemd.setenv=BOOT=$1"
	guest_passed
}

test_pc() {
	local base release

	if [ "$host_arch" != amd64 ]; then
		skip "pc: setup and a reboot" "the PC's packages are installed natively, on amd64"
		return
	fi
	open_root pc-build "$builder"
	copy_checkout "$root/srv"
	must "pc: make deb builds, clean under lintian" inside make deb
	cp "$root"/srv/build/deb/{lcdctl,textlcd-dkms}_*.deb "$work"
	umount "$root"

	get_pc
	# shellcheck disable=SC2034 # for open_root and build_models
	base=pc-clean release=$(basename "$work"/pc-clean/usr/lib/modules/*)
	build_models
	open_root pc
	mv "$work"/*.deb "$root/srv"
	must "pc: install" inside sh -c 'apt-get -qq update && apt-get -qq install ./*.deb'
	check "pc: DKMS has built the modules" grep "^textlcd/$VERSION, $release, .*: installed" \
		<(inside dkms status)

	prepare_pc
	mke2fs -q -t ext4 -E lazy_itable_init=0 -d "$root" "$root.disk" $disk_size >/dev/null
	check "pc: the owner sets two displays up" pc_boots first
	check "pc: they are back after a reboot, and can be removed" pc_boots second
	rm "$root.disk"
	umount "$root"
}
