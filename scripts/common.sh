# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# The start of every script here. The Makefile exports O, CACHE and KERNEL.
set -euo pipefail
shopt -s inherit_errexit nullglob

scripts=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
top=${scripts%/scripts}
: "${O:=$top/build}" "${CACHE:=${XDG_CACHE_HOME:-$HOME/.cache}/textlcd}" "${KERNEL:=6.12}"
export O CACHE KERNEL
PATH=$PATH:/usr/sbin:/sbin

# For every guest. What is switched off is slow to start, and nothing here uses it.
KERNEL_OPTIONS="panic=-1 oops=panic cryptomgr.notests nokaslr initcall_blacklist=jent_mod_init"
KERNEL_OPTIONS+=,init_blk_tracer,trace_eval_init,tracer_init_tracefs
KERNEL_OPTIONS+=,bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init
# QEMU translates a program anew for each address at which it is loaded.
KERNEL_OPTIONS+=" norandmaps"

# The emulated PC. A guest has no secrets, so its kernel need not guard them.
# shellcheck disable=SC2034 # for the scripts that read this file
PC=(qemu-system-x86_64 -M pc -accel tcg) PC_OPTIONS="console=ttyS0 mitigations=off tsc=reliable"

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

# step VERB WHAT: a line of progress, in kbuild's manner
step() {
	printf '  %-7s %s\n' "$1" "$2" >&2
}

# archive_tree DIR: its contents as an initramfs; the kernel takes several in a row
archive_tree() {
	(cd "$1" && find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0)
}

# guest_failed LOG REASON
guest_failed() {
	tr -d '\r' <"$1" | tail -n 200
	echo "guest: $2; the kernel's log is $1"
	exit 125
}

# judge LOG: exit as the guest's command did, if its kernel has nothing to say
judge() {
	local reports status

	reports='BUG:|WARNING:|Oops|Call [Tt]race:|Kernel panic|UBSAN:|INFO: |unreferenced object'
	! grep -aqE "$reports" "$1" || guest_failed "$1" "the kernel reported a bug"
	status=$(sed -n 's/.*guest: exit status \([0-9]*\).*/\1/p' "$1")
	[ -n "$status" ] || guest_failed "$1" "it ended early"
	exit "$status"
}

# kernel_part headers|image: the directory that holds it, for $KERNEL
kernel_part() {
	case $KERNEL in
	debug) "$scripts/build-debug-kernel" ;;
	built-in) echo "$O/in-tree" ;;
	*) "$scripts/fetch" "$1-$KERNEL" ;;
	esac
}

# install_modules ROOT STOCK DIR...: the stock modules named in STOCK, with what
# they depend on, and the modules built in each DIR, all ready for modprobe
install_modules() {
	local root=$1 stock=$2 image release to module

	shift 2
	image=$(kernel_part image)
	release=$(basename "$image"/lib/modules/*)
	to=$root/lib/modules/$release
	mkdir -p "$to"
	cp "$image/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} "$to"
	# shellcheck disable=SC2086 # a list of words
	modprobe -C /dev/null -d "$image" -S "$release" --show-depends -a $stock |
		awk '$1 == "insmod" { print $2 }' | sort -u | while read -r module; do
		xzcat -f "$module" >"$to/$(basename "$module" .xz)"
	done
	for module; do
		cp -t "$to" "$O/kernel/$KERNEL/$module"/*.ko
	done
	depmod -b "$root" "$release"
}
