# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Refuse a system that can never build the modules. "activate" reads this file,
# and the package's preinst has a copy.

check_kernel() {
	kernel=$(uname -r)
	case $(dpkg --print-architecture 2>/dev/null),$(uname -m) in
	arm[eh]?,aarch64 | arm[eh]?,armv8l) ;;
	*) return 0 ;;
	esac
	# In a chroot the running kernel is not one of the installed ones.
	[ -d "/lib/modules/$kernel" ] && [ ! -d "/lib/modules/$kernel/build" ] || return 0

	cat >&2 <<-END
		textlcd: this is a 32-bit system on the 64-bit kernel $kernel, whose
		headers cannot be installed here, so the driver cannot be built. The ways out:
		  - install a 64-bit system;
		  - on a Pi 4 with Bookworm, add arm_64bit=0 to config.txt and reboot
		    (Trixie has no 32-bit kernel for it, and a Pi 5 has none at all);
		  - do without the driver: in direct mode, lcdctl drives a display itself,
		    with --gpio, --i2c or --serial. "make lcdctl" builds it.
	END
	return 1
}
