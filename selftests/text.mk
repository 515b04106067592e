# SPDX-License-Identifier: GPL-2.0
#
# What the tests of text, terminal programs and mainline's language need in the guest.

GUEST_FILES += $(call for-tests,terminal,$(GUEST_ROOT)/usr/share/terminfo/t/textlcd)
$(GUEST_ROOT)/usr/share/terminfo/t/textlcd: userspace/terminfo/textlcd.ti
	@$(NEED) ncurses-bin
	@mkdir -p $(@D)
	tic -o $(GUEST_ROOT)/usr/share/terminfo $<

GUEST_FILES += $(call for-tests,pangrams,$(GUEST_ROOT)/usr/share/doc/textlcd/charsets.rst)
$(GUEST_ROOT)/usr/share/doc/textlcd/charsets.rst: Documentation/charsets.rst
	install -D -m 644 $< $@

# Mainline spins through its waits, which is slow when instructions are counted.
SMP_TESTS += mainline
