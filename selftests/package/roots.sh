# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # run.sh has the variables
#
# The Debian trixie roots. They are of the host's architecture, with an arm64
# kernel and a compiler for it: only the guest is emulated.
#
#   clean    apt, make, git, the compiler, and the kernel with its headers
#   builder  a layer on that, with what "make deb" installs
#   guest    the arm64 programs that the guest boots

# inside COMMAND...: run it in $root, where it can own files and do little else
inside() {
	local capability capabilities=()

	for capability in CHOWN DAC_OVERRIDE FOWNER FSETID SETGID SETUID; do
		capabilities+=(--cap-add "CAP_$capability")
	done
	bwrap --bind "$root" / --dev /dev --proc /proc --unshare-pid --unshare-ipc --unshare-uts \
		--die-with-parent --cap-drop ALL "${capabilities[@]}" --chdir /srv --clearenv \
		--setenv PATH /usr/local/bin:/usr/sbin:/usr/bin --setenv HOME /root \
		--setenv DEBIAN_FRONTEND noninteractive \
		${http_proxy:+--setenv http_proxy "$http_proxy"} "$@" </dev/null
}

# open_root NAME [LAYER]: set $root to a fresh copy of the clean root, or of the one named $base
open_root() {
	local upper=$work/$1.upper

	root=$work/$1
	mkdir "$root" "$upper" "$root.work"
	[ $# = 1 ] || tar -xf "$2" -C "$upper"
	mount -t overlay -o "lowerdir=$work/${base:-clean},upperdir=$upper,workdir=$root.work" \
		none "$root"
	cp /etc/hosts /etc/resolv.conf "$root/etc"
}

make_guest_and_kernel() {
	local headers packages

	apt_open trixie arm64
	packages=$(apt_closure base-files bash coreutils grep iputils-ping kmod libfdt1 libgpiod3 \
		ncurses-bin python3 sed systemd udev util-linux)
	# LCDd itself needs little of what its package depends on.
	# shellcheck disable=SC2086 # a list of words
	apt_unpack "$work/guest" $packages lcdproc
	rm -r "$work"/guest/usr/share/{doc,locale,man}

	headers=$(apt_depends linux-headers-arm64 | grep '^linux-headers-[0-9]')
	packages=$(apt_depends "$headers")
	kbuild=$(grep '^linux-kbuild' <<<"$packages")
	apt_unpack "$work/kernel" "$headers" "${headers/headers/image}" \
		"$(grep '^linux-headers' <<<"$packages")"
	# The guest needs three of Debian's modules, and depmod is slow with the others.
	find "$work"/kernel/usr/lib/modules/*/kernel ! -name 'evdev.ko*' ! -name 'i2c-dev.ko*' \
		! -name 'configfs.ko*' \( -type f -o -empty \) -delete
}

make_clean() {
	apt_sources trixie | sed 's/\[.*\] //' >"$work/sources.list"
	mmdebstrap --quiet --mode=root --variant=apt --architectures="$host_arch,arm64" \
		--keyring="$keyring" --aptopt='APT::Install-Recommends "false"' \
		--include="make,git,kmod,gcc-aarch64-linux-gnu,$kbuild" \
		trixie "$work/clean" "$work/sources.list"
	cp -a "$work"/kernel/{usr,boot} "$work/clean"
	chroot "$work/clean" depmod "$(basename "$work"/clean/usr/lib/modules/*)"
	rm -r "$work/kernel"
}

# Leaves $work/clean and $work/guest.
get_roots() {
	local roots

	roots=$CACHE/package/roots-$(declare -f make_guest_and_kernel make_clean | digest).tar
	if [ -e "$roots" ]; then
		tar -xf "$roots" -C "$work"
		return
	fi

	step FETCH "Debian trixie, once, into $CACHE/package"
	rm -f "$CACHE"/package/*.tar*
	# Root's package lists must not get into the user's cache.
	CACHE=$work/cache make_guest_and_kernel
	make_clean
	tar -cf "$roots.part" -C "$work" clean guest
	mv "$roots.part" "$roots"
}

# Sets $builder to the layer's archive.
get_builder() {
	builder=$CACHE/package/builder-$(cat "$top"/debian/{control,build} | digest).tar
	[ ! -e "$builder" ] || return 0

	step FETCH "the build dependencies, once, into $CACHE/package"
	rm -f "$CACHE"/package/builder-*
	open_root builder
	copy_checkout "$root/srv"
	inside make need-deb DEB_ARCH=arm64 >"$root.log" 2>&1 || die "$(tail -n 20 "$root.log")"
	inside apt-get clean
	umount "$root"
	tar -cf "$builder.part" -C "$work/builder.upper" --exclude=./srv .
	mv "$builder.part" "$builder"
}
