# SPDX-License-Identifier: GPL-2.0
#
# What the guest tests of the installer need.

GUEST_FILES += $(call for-tests,boot-overlays,$(GUEST_ROOT)/usr/bin/boot-overlays)
$(GUEST_ROOT)/usr/bin/boot-overlays: $(call boot-overlays-objects,guest)
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^
