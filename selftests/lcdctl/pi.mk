# SPDX-License-Identifier: GPL-2.0
#
# The files with which lib/pi.c makes the guest look like a Raspberry Pi.

PI_FIXTURES := selftests/lcdctl/pi
GUEST_PI := $(GUEST_ROOT)/usr/share/pi
pi-tests := lcdctl-doctor% lcdctl-setup% lcdctl-first-page

GUEST_MODULES += $(call for-tests,lcdctl-setup-files,loop vfat nls_ascii nls_cp437 nls_utf8)
GUEST_FILES += $(call for-tests,$(pi-tests),guest-pi $(GUEST_ROOT)/usr/bin/dtapply)

# Made anew each time, since PI_TREES may have changed.
.PHONY: guest-pi
guest-pi: overlays
	@rm -rf $(GUEST_PI)
	@install -D -t $(GUEST_PI)/boot/overlays $(O)/overlays/*.dtbo
	@install -m 644 -t $(GUEST_PI)/boot $(PI_FIXTURES)/*.txt
	@install -t $(GUEST_PI) $(addprefix $(PI_FIXTURES)/,firmware stand-in) \
		$(if $(PI_TREES),$(wildcard $(PI_TREES)/*.dtb))
	@$(foreach tree,$(wildcard $(PI_FIXTURES)/*.dts), \
		dtc -q -@ -o $(GUEST_PI)/$(notdir $(tree:.dts=.dtb)) $(tree) &&) true

$(GUEST_ROOT)/usr/bin/dtapply: $(wildcard selftests/overlays/tool/*.[ch]) | guest-cc
	@mkdir -p $(@D)
	@$(GUEST_CC) -D_GNU_SOURCE -O1 -o $@ $(filter %.c,$^) -lfdt
