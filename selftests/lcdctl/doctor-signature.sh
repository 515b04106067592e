#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The kernel refuses the driver's signature, in each of the two ways that Secure Boot makes it.
# Neither can be undone.

# shellcheck source=selftests/lib/check.sh
. ./lib/check.sh

# says WORDS...
says() {
	report=$(lcdctl doctor 2>&1)
	echo "$report"
	for words; do
		echo "$report" | grep -qF -- "$words" || return
	done
}

mount -t securityfs none /sys/kernel/security || exit 4

check "an ordinary kernel gets no word on signatures" fails says sign

echo integrity >/sys/kernel/security/lockdown
check "a locked kernel gets a note" says 'note     this kernel loads only signed modules'
check "it refuses the module" fails modprobe textlcd
check "doctor names the module, and quotes the kernel" says 'PROBLEM  the module textlcd is not' \
	'Secure Boot' 'unsigned module loading is restricted' "Sign textlcd's modules"

dmesg -c >/dev/null
umount /sys/kernel/security
echo 1 >/sys/module/module/parameters/sig_enforce
check "a kernel that enforces signatures gets the note" says 'loads only signed modules'
check "it refuses the module too" fails modprobe textlcd
check "doctor quotes that" says 'PROBLEM  the module textlcd' 'unsigned module is rejected'

# This mount stays, so the next test gets a new guest.
mount -t tmpfs none /sys/firmware
mkdir -p /sys/firmware/efi /var/lib/dkms /var/lib/shim-signed/mok
touch /var/lib/dkms/mok.pub
check "it says how to enrol DKMS's key" says 'sudo mokutil --import /var/lib/dkms/mok.pub'
touch /var/lib/shim-signed/mok/MOK.der
check "and Ubuntu's" says 'sudo mokutil --import /var/lib/shim-signed/mok/MOK.der'
finish
