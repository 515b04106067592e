# SPDX-License-Identifier: GPL-2.0
#
# Every guest has the manual, with the files that it shows, for page.sh.

GUEST_MANUAL := $(GUEST_ROOT)/usr/share/manual
GUEST_FILES += guest-manual

.PHONY: guest-manual
guest-manual:
	@rm -rf $(GUEST_MANUAL)
	@mkdir -p $(GUEST_MANUAL)
	@cp -r --parents README.md Documentation userspace/examples userspace/lcdctl/lcdctl.1 \
		userspace/system/60-textlcd.rules $(GUEST_MANUAL)
	@chmod -R a+rX $(GUEST_MANUAL)

GUEST_MODULES += $(call for-tests,lcdctl-multiplexer,i2c-mux-pca954x)
