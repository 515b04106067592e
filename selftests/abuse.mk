# SPDX-License-Identifier: GPL-2.0
#
# The 32-bit program that abuse-calls.c runs.

GUEST_FILES += $(call for-tests,abuse-calls,$(GUEST_ROOT)/usr/bin/lcd-compat32)

$(GUEST_ROOT)/usr/bin/lcd-compat32: selftests/abuse/compat32.c selftests/lib/ioctls.h \
		driver/include/uapi/linux/textlcd.h | guest-cc32
	@mkdir -p $(@D)
	@$(GUEST_CC32) -static -O2 -Wall -Werror -Idriver/include/uapi -o $@ $<
