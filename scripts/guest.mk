# SPDX-License-Identifier: GPL-2.0
#
# What other fragments use to put programs into the guest.

KERNEL		?= 6.12
BOARD		:= 3
GUEST_TRIPLET	:= aarch64-linux-gnu
export KERNEL BOARD

# The newest kernel has dropped the GPIO interface of libgpiod 1, so its guest is trixie.
ifeq ($(KERNEL),backports)
USERLAND	:= -trixie
override O	:= $(O:%/trixie-guest=%)/trixie-guest
endif

# A PC, whose kernel has no device tree
ifneq ($(filter amd64 6.12-amd64,$(KERNEL)),)
override KERNEL	:= 6.12-amd64
USERLAND	:= -amd64
GUEST_TRIPLET	:= x86_64-linux-gnu
override O	:= $(O:%/amd64=%)/amd64
endif

# Of Debian's ports, only armel runs on the Zero's ARMv6.
ifeq ($(BOARD),zero)
override KERNEL	:= 6.1-armel
USERLAND	:= -armel
GUEST_TRIPLET	:= arm-linux-gnueabi
override O	:= $(O:%/zero=%)/zero
else ifneq ($(BOARD),3)
$(error There is no board '$(BOARD)': choose 3 or zero)
endif

SYSROOT		:= $(CACHE)/sysroot$(USERLAND)
LINUX_SOURCE	:= $(CACHE)/source-6.12
KSELFTEST	:= $(LINUX_SOURCE)/tools/testing/selftests
GUEST_CC	:= $(GUEST_TRIPLET)-gcc --sysroot=$(SYSROOT) -B$(SYSROOT)/usr/lib/$(GUEST_TRIPLET)
GUEST_CC32	:= arm-linux-gnueabihf-gcc

# This directory is / in the guest. Its files are made if they are in GUEST_FILES.
GUEST_ROOT := $(O)/guest-root

.PHONY: guest-cc guest-cc32 linux-source
guest-cc:
	@$(NEED) gcc-$(subst _,-,$(GUEST_TRIPLET))
	@scripts/fetch $(notdir $(SYSROOT)) >/dev/null

guest-cc32:
	@$(NEED) gcc-arm-linux-gnueabihf libc6-dev-armhf-cross

linux-source:
	@scripts/fetch source-6.12 >/dev/null

$(O)/base.cpio: scripts/pack scripts/mounts.sh
	@scripts/pack $@ sysroot$(USERLAND)

$(O)/extras/%.cpio: scripts/pack
	@scripts/pack $@ $*$(USERLAND)
