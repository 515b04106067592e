# SPDX-License-Identifier: GPL-2.0
#
# What the driver's tests need besides.

HOST_TEST_DEPS += $(call for-tests,driver/%,unit-cc guest-cc guest-cc32)

# The 32-bit program that abuse-calls.c runs
GUEST_FILES += $(call for-tests,abuse-calls,$(GUEST_ROOT)/usr/bin/lcd-compat32)

$(GUEST_ROOT)/usr/bin/lcd-compat32: selftests/driver/programs/compat32.c selftests/lib/ioctls.h \
		driver/include/uapi/linux/textlcd.h | guest-cc32
	@mkdir -p $(@D)
	@$(GUEST_CC32) -static -O2 -Wall -Werror -Idriver/include/uapi -o $@ $<

GUEST_FILES += $(call for-tests,attach-races,$(GUEST_ROOT)/usr/bin/lcdctl)

# The programs that the pages in manual.sh call
GUEST_FILES += $(call for-tests,manual,$(addprefix $(GUEST_ROOT)/usr/, \
		 bin/lcdctl share/terminfo/t/textlcd))

# The drawings by which lib/reader.c knows a character in CGRAM
GUEST_FILES += $(call for-tests,pangrams halves unicode,font-sheets)

.PHONY: font-sheets
font-sheets:
	@install -D -m 644 -t $(GUEST_ROOT)/usr/share/textlcd/font driver/charset/font/*.txt
